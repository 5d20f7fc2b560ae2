import type { Peer } from '@p2p-slicer/core'
import type { Message, Random } from '@p2p-slicer/core/internal/simulator'

/** How a liar reaches others. It is taken to have crawled the network for their addresses. */
export interface Reach {
  readonly random: Random
  pickPeer (): Peer | undefined
  send (to: Peer, message: Message): void
}
