import type { FoundPeer, Libp2pSlicer } from '@p2p-slicer/libp2p'

/** Hubs that a peer attaches to. With two, it loses nothing when one fails. */
const HUBS = 2

/** A peer to attach to. */
export interface Host extends FoundPeer {
  readonly standsIn: boolean
}

/**
 * Tells whom to attach to, by id: two hubs that are serving. Where there are fewer, the best peers stand in.
 * The network takes seconds to agree that an only hub has crashed, so everyone attaches to its successor beforehand.
 */
export function watchHosts (slicer: Libp2pSlicer, self: string, listener: (hosts: Map<string, Host>) => void): void {
  let hubs: FoundPeer[] = []
  let best: FoundPeer[] = []
  let endBest: (() => void) | undefined

  function tell (): void {
    const hosts = new Map<string, Host>()
    for (const peer of best) hosts.set(peer.id.toString(), { ...peer, standsIn: true })
    for (const peer of hubs) hosts.set(peer.id.toString(), { ...peer, standsIn: false })
    hosts.delete(self)
    listener(hosts)
  }

  slicer.watchPeers({ slice: 'hub', serving: true, count: HUBS }, ({ peers }) => {
    hubs = peers
    if (hubs.length < HUBS) {
      // With itself among the best, this peer needs one stand-in fewer.
      endBest ??= slicer.watchPeers({ order: 'best', count: HUBS, includeSelf: true }, (change) => {
        best = change.peers
        tell()
      })
    } else {
      endBest?.()
      endBest = undefined
      best = []
    }
    tell()
  })
}
