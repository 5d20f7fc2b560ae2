import type { Logger } from '@libp2p/interface'
import type { Multiaddr } from '@multiformats/multiaddr'
import { type Channel, type Peer, type Receiver, SlicerStoppedError, type Transport } from '@p2p-slicer/core'
import type { Settings } from '@p2p-slicer/core/internal'
import { OwnAddresses } from './addresses/own.ts'
import type { Host } from './host/components.ts'
import { type Owner, Run, type RunContext } from './run.ts'
import { isSignedBy, signAs } from './signatures.ts'

/** Carries a slicer's frames over libp2p streams. */
export class Libp2pTransport implements Transport {
  readonly id: string
  readonly #context: Omit<RunContext, 'owner'>
  readonly #owner: () => Owner
  #run: Run | undefined

  /** @param owner - gives the slicer, which is made after its transport */
  constructor (host: Host, settings: Settings, seeds: readonly string[], log: Logger, owner: () => Owner) {
    this.id = host.peerId.toString()
    this.#context = { host, settings, seeds, log, own: new OwnAddresses(host) }
    this.#owner = owner
  }

  async register (): Promise<void> {
    if (this.#run !== undefined) return
    this.#run = new Run({ ...this.#context, owner: this.#owner() })
    await this.#run.register()
  }

  async part (): Promise<void> {
    await this.#run?.part()
  }

  async unregister (): Promise<void> {
    const run = this.#run
    this.#run = undefined
    await run?.unregister()
  }

  addresses (): string[] {
    return this.#context.own.offered
  }

  /** A peer's addresses, fit to hand to the host. */
  multiaddrsOf (peer: Peer): Multiaddr[] {
    return this.#run?.calls.multiaddrsOf(peer) ?? []
  }

  listen (receiver: Receiver): () => void {
    return this.#running().listen(receiver)
  }

  async send (to: Peer, channel: Channel, frame: Uint8Array, reply: boolean): Promise<void> {
    const { streams, calls } = this.#running()
    if (!reply) return calls.request(to, channel, frame)
    const open = streams.get('inbound', to.id, channel)
    if (open === undefined) throw new Error('the stream is closed')
    open.frames.send(frame)
  }

  async locate (address: string): Promise<Peer | undefined> {
    return this.#running().seeds.locate(address)
  }

  retain (ids: ReadonlySet<string>): void {
    this.#run?.retain(ids)
  }

  maxLinks (): number {
    return this.#run?.pool.maxLinks(this.#run) ?? 0
  }

  async sign (data: Uint8Array): Promise<Uint8Array> {
    return signAs(this.#context.host.privateKey, data)
  }

  async verify (id: string, data: Uint8Array, signature: Uint8Array): Promise<boolean> {
    return isSignedBy(id, data, signature)
  }

  #running (): Run {
    if (this.#run === undefined) throw new SlicerStoppedError()
    return this.#run
  }
}
