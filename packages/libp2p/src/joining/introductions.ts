import type { Connection, IdentifyResult, PeerId, PeerUpdate } from '@libp2p/interface'
import type { Peer } from '@p2p-slicer/core'
import { placeOf } from '../addresses/forms.ts'
import type { Pool } from '../connections/pool.ts'
import { type Host, onEvent } from '../host/components.ts'
import { isSlicerProtocol, protocolOf, VERSION, versionsAmong } from '../streams/protocols.ts'
import { peerOf } from './stored-peers.ts'

/** Milliseconds after identify by which the slicing that dialled a connection has opened its stream there. */
const OPENING_TIME = 1000

export interface Introducer {
  readonly name: string
  readonly pool: Pool
  introduce (peer: Peer): void
  mismatch (peer: string, how: string): void
}

/**
 * Offers the slicer the peers that the host discovers, and those that it or another of its slicings dials.
 *
 * @returns the function that ends it
 */
export function watchForPeers (host: Host, slicer: Introducer): () => Promise<void> {
  const timers = new Set<ReturnType<typeof setTimeout>>()

  function onConnect (peer: PeerId, connection: Connection): void {
    // Whoever dialled makes the first move.
    if (connection.direction === 'inbound') return
    const introduce = (): void => {
      slicer.introduce({ id: peer.toString(), addresses: [placeOf(connection.remoteAddr)] })
    }
    if (!slicer.pool.owns(connection)) return introduce()
    const timer = setTimeout(() => {
      timers.delete(timer)
      if (servesOnlyOthers(connection, slicer.name)) introduce()
    }, OPENING_TIME)
    timers.add(timer)
  }

  function identified ({ peerId, protocols }: IdentifyResult): void {
    const versions = versionsAmong(protocols, slicer.name)
    if (versions.length === 0 || versions.includes(VERSION)) return
    const version = /^[\w.-]{1,20}$/.test(versions[0]) ? versions[0] : 'unknown'
    slicer.mismatch(peerId.toString(), `its protocol version is ${version} and ours is ${VERSION}`)
  }

  // `peer:discovery` would miss a peer that has a record already, as one has that we once failed to dial.
  function updated ({ peer, previous }: PeerUpdate): void {
    const met = host.connectionManager.getConnections(peer.id).length > 0 || slicer.pool.isDialling(peer.id.toString())
    if (met) return
    const known = new Set(previous?.addresses.map(({ multiaddr }) => multiaddr.toString()))
    const news = peer.addresses.filter(({ multiaddr }) => !known.has(multiaddr.toString()))
    if (news.length > 0) slicer.introduce(peerOf({ ...peer, addresses: [...news, ...peer.addresses] }))
  }

  const topology = { onConnect, notifyOnLimitedConnection: true }
  const registered = host.registrar.register(protocolOf(slicer.name, 'shuffle'), topology)
  const listeners = [
    onEvent(host, 'peer:identify', ({ detail }) => { identified(detail) }),
    onEvent(host, 'peer:update', ({ detail }) => { updated(detail) })
  ]
  return async () => {
    for (const unlisten of listeners) unlisten()
    host.registrar.unregister(await registered)
    for (const timer of timers) clearTimeout(timer)
  }
}

/** Whether a connection carries slicing, but none of the slicing with that name. */
function servesOnlyOthers ({ streams }: Connection, name: string): boolean {
  const protocols = streams.map(({ protocol }) => protocol).filter(isSlicerProtocol)
  return protocols.length > 0 && !protocols.some(protocol => protocol.split('/')[2] === name)
}
