import type { PeerId } from '@libp2p/interface'
import type { SlicerPeerId } from '../host/types.ts'

export interface PubsubMessage {
  topic: string
  data: Uint8Array
  from?: SlicerPeerId
}

export type MessageEvent = CustomEvent<PubsubMessage>
export type SubscriptionEvent = CustomEvent<{
  peerId: PeerId
  subscriptions: Array<{ topic: string, subscribe: boolean }>
}>

interface Events {
  message: MessageEvent
  'subscription-change': SubscriptionEvent
}

/** Only what is accepted is delivered and forwarded. To ignore a message costs its sender nothing. */
export type Verdict = 'accept' | 'ignore' | 'reject'
export type Validator = (source: PeerId, message: PubsubMessage) => Verdict | Promise<Verdict>

/** What `@libp2p/gossipsub` and `@chainsafe/libp2p-gossipsub` have in common. */
export interface Pubsub {
  readonly topicValidators: Map<string, Validator>
  subscribe (topic: string): void
  unsubscribe (topic: string): void
  publish (topic: string, data: Uint8Array): Promise<{ recipients: PeerId[] }>
  getSubscribers (topic: string): PeerId[]
  getMeshPeers (topic: string): string[]
  getScore (peer: string): number
  addEventListener<Type extends keyof Events>(type: Type, listener: (event: Events[Type]) => void): void
  removeEventListener<Type extends keyof Events>(type: Type, listener: (event: Events[Type]) => void): void
}
