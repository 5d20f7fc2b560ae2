import type { PeerId } from '@libp2p/interface'
import type { SlicerPeerId } from '../host/types.ts'

export type MessageEvent = CustomEvent<{ topic: string, data: Uint8Array, from?: SlicerPeerId }>

/** What `@libp2p/gossipsub` and `@chainsafe/libp2p-gossipsub` have in common. */
export interface Pubsub {
  subscribe (topic: string): void
  unsubscribe (topic: string): void
  publish (topic: string, data: Uint8Array): Promise<{ recipients: PeerId[] }>
  getSubscribers (topic: string): PeerId[]
  getMeshPeers (topic: string): string[]
  getScore (peer: string): number
  addEventListener (type: 'message', listener: (event: MessageEvent) => void): void
  removeEventListener (type: 'message', listener: (event: MessageEvent) => void): void
}
