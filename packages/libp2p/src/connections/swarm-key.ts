import type { Connection, PeerId } from '@libp2p/interface'
import type { Multiaddr } from '@multiformats/multiaddr'
import { BoundedMap } from '@p2p-slicer/core/internal'
import { isProtected } from '../addresses/forms.ts'
import { bindAddresses } from '../addresses/hearsay.ts'
import type { Host } from '../host/components.ts'
import { ownKind, streamHandler } from '../host/generations.ts'
import { exchangeProofs, type Prover } from '../streams/key-proof.ts'
import { KEY_PROTOCOL } from '../streams/protocols.ts'
import type { Dial } from './dialler.ts'
import { isUnsupported } from './faults.ts'

/** Peers that are remembered. One that was forgotten is asked again. */
const MAX_REMEMBERED = 4096
const MAX_CHECKS = 64
/** The addresses at which a peer is called back, and the milliseconds before that is done again. */
const MAX_ADDRESSES = 8
const CALL_BACK_INTERVAL = 5000
/** Milliseconds for identify to bring those addresses, and between looks. */
const IDENTIFY_TIME = 2000
const IDENTIFY_POLL = 50

/**
 * Knows which peers have shown the host's swarm key. QUIC, WebTransport and WebRTC pass by a connection protector, so a
 * connection alone does not say.
 */
export class SwarmKey {
  readonly #host: Host
  readonly #prover: Prover | undefined
  readonly #dial: (dial: Dial) => Promise<Connection>
  readonly #shown = new BoundedMap<string, true>(MAX_REMEMBERED)
  readonly #calledAt = new BoundedMap<string, number>(MAX_REMEMBERED)
  readonly #checks = new Map<string, Promise<unknown>>()

  constructor (host: Host, dial: (dial: Dial) => Promise<Connection>) {
    const { peerId, privateKey, connectionProtector: protector } = host
    this.#host = host
    this.#prover = protector && { peerId, privateKey, protector }
    this.#dial = dial
    for (const connection of host.connectionManager.getConnections()) this.opened(connection)
  }

  async start (): Promise<void> {
    const prover = this.#prover
    if (prover === undefined) return
    const handler = streamHandler((stream, connection) => {
      void exchangeProofs(prover, stream, connection).then((shown) => { if (shown) this.#note(connection) })
    })
    // One in use, and its successor while the first closes.
    await this.#host.registrar.handle(KEY_PROTOCOL, handler, { maxInboundStreams: 2 })
  }

  async stop (): Promise<void> {
    if (this.#prover !== undefined) await this.#host.registrar.unhandle(KEY_PROTOCOL)
  }

  opened (connection: Connection): void {
    if (this.#prover !== undefined && isProtected(ownKind(connection.remoteAddr))) this.#note(connection)
  }

  /** Whether the peer has shown the key already, or the host has none. */
  isShownBy ({ remotePeer, remoteAddr }: Connection): boolean {
    return this.#prover === undefined || this.#shown.has(remotePeer.toString()) || isProtected(ownKind(remoteAddr))
  }

  /** Has the peer show the key, unless it has. @returns whether it did */
  async demandOf (connection: Connection): Promise<boolean> {
    if (this.#prover === undefined || this.isShownBy(connection)) return true
    const id = connection.remotePeer.toString()
    if (!this.#checks.has(id) && this.#checks.size < MAX_CHECKS) {
      // However a check fails, the key was not shown.
      const check = this.#check(this.#prover, connection).catch(() => {})
      this.#checks.set(id, check.finally(() => this.#checks.delete(id)))
    }
    await this.#checks.get(id)
    return this.isShownBy(connection)
  }

  async #check (prover: Prover, connection: Connection): Promise<void> {
    try {
      const stream = await connection.newStream(KEY_PROTOCOL)
      if (await exchangeProofs(prover, stream, connection)) this.#note(connection)
    } catch (error) {
      if (isUnsupported(error)) await this.#callBack(connection.remotePeer)
    }
  }

  /** A member of an earlier release can show the key only by a connection that the key covers. */
  async #callBack (peer: PeerId): Promise<void> {
    const id = peer.toString()
    if (performance.now() - (this.#calledAt.get(id) ?? -Infinity) < CALL_BACK_INTERVAL) return
    this.#calledAt.set(id, performance.now())
    const addresses = await this.#protectedAddressesOf(peer)
    this.opened(await this.#dial({ peer, addresses, force: true }))
  }

  async #protectedAddressesOf (peer: PeerId): Promise<Multiaddr[]> {
    const deadline = performance.now() + IDENTIFY_TIME
    while (performance.now() < deadline) {
      const record = await this.#host.peerStore.get(peer).catch(() => undefined)
      const addresses = record?.addresses.map(({ multiaddr }) => multiaddr.toString()) ?? []
      const fit = bindAddresses({ id: peer.toString(), addresses }, new Set()).filter(isProtected)
      if (fit.length > 0) return fit.slice(0, MAX_ADDRESSES)
      await new Promise(resolve => setTimeout(resolve, IDENTIFY_POLL))
    }
    return []
  }

  #note ({ remotePeer }: Connection): void {
    this.#shown.set(remotePeer.toString(), true)
  }
}
