import type { Connection, Libp2pEvents } from '@libp2p/interface'
import type { Peer } from '@p2p-slicer/core'
import { withoutTarget } from './addresses.ts'
import type { Pool } from './connections/pool.ts'
import type { Host } from './host.ts'
import { VERSION, versionsAmong } from './protocols.ts'

const MAX_ADDRESSES = 4

export interface Introducer {
  readonly name: string
  readonly pool: Pool
  /** Whether the slicer knows so few peers that it is worth dialling one that may not speak its protocol. */
  lonely (): boolean
  introduce (peer: Peer): void
  mismatch (peer: string, how: string): void
}

/**
 * Offers the slicer the peers that the host dials or discovers.
 *
 * @returns the function that ends it
 */
export function watchForPeers ({ events, connectionManager, peerStore }: Host, slicer: Introducer): () => void {
  let watching = true

  function identified (connection: Connection, protocols: readonly string[], always: boolean): void {
    const id = connection.remotePeer.toString()
    const versions = versionsAmong(protocols, slicer.name)
    if (versions.length === 0 || !watching) return
    const outbound = connection.direction === 'outbound'
    if (!versions.includes(VERSION)) {
      slicer.mismatch(id, `its protocol version is ${/^[\w.-]{1,20}$/.test(versions[0]) ? versions[0] : 'unknown'} and ours is ${VERSION}`)
    } else if (always || (outbound && !slicer.pool.owns(connection))) {
      // Whoever dialled makes the first move.
      slicer.introduce({ id, addresses: outbound ? [withoutTarget(connection.remoteAddr)] : [] })
    }
  }

  function onIdentify ({ detail: { connection, protocols } }: Libp2pEvents['peer:identify']): void {
    identified(connection, protocols, false)
  }

  function onDiscovery ({ detail: { id, multiaddrs } }: Libp2pEvents['peer:discovery']): void {
    // libp2p also announces peers that it has only just connected to.
    const met = slicer.pool.acquaintances.has(id) || connectionManager.getConnections(id).length > 0
    if (multiaddrs.length === 0 || met || !slicer.lonely()) return
    slicer.introduce({ id: id.toString(), addresses: multiaddrs.slice(0, MAX_ADDRESSES).map(withoutTarget) })
  }

  events.addEventListener('peer:identify', onIdentify)
  events.addEventListener('peer:discovery', onDiscovery)
  for (const connection of connectionManager.getConnections()) {
    // A peer that is not in the store yet is still being identified.
    peerStore.get(connection.remotePeer).then(({ protocols }) => { identified(connection, protocols, true) }, () => {})
  }
  return () => {
    watching = false
    events.removeEventListener('peer:identify', onIdentify)
    events.removeEventListener('peer:discovery', onDiscovery)
  }
}
