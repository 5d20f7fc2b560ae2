import type { PeerId } from '@libp2p/interface'
import type { Multiaddr } from '@multiformats/multiaddr'

/**
 * libp2p's `PeerId` in a form that both generations accept.
 * They differ in the type of `publicKey` alone, so that is left open.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type SlicerPeerId<Id = PeerId> = Id extends PeerId ? Omit<Id, 'publicKey'> & Record<'publicKey', any> : never

/**
 * The host's own kind of `Multiaddr`, typed so that both generations accept it.
 * The methods typed as `never` exist on libp2p 2 only.
 */
export type SlicerMultiaddr = Multiaddr & Record<
  | 'encapsulate' | 'decapsulate' | 'decapsulateCode' | 'getPath' | 'getPeerId' | 'isThinWaistAddress' | 'nodeAddress'
  | 'protoCodes' | 'protoNames' | 'protos' | 'resolve' | 'stringTuples' | 'toOptions' | 'tuples',
  (...args: never[]) => never
>
