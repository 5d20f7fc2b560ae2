/**
 * Distributed slicing as a libp2p service, for libp2p 2 and 3, in Node and browsers.
 * Add {@link slicer} to a node's `services`, beside `identify`.
 *
 * @module @p2p-slicer/libp2p
 */

import type { PeerId } from '@libp2p/interface'
import type { Multiaddr } from '@multiformats/multiaddr'
import type { Slicer, SlicerOptions } from '@p2p-slicer/core'
import { checkBootstrap, checkOptions } from '@p2p-slicer/core/internal'
import { readBootstrap } from './addresses.ts'
import type { Host } from './host.ts'
import './polyfill.ts'
import { createService } from './service.ts'

export { InvalidOptionError, SlicerStoppedError, TooManySearchesError } from '@p2p-slicer/core'
export type {
  Algorithm, FindPeersOptions, FoundPeer, SettleOptions, Slice, SliceChange, Slicer, SlicerEvents, SlicerOptions, SlicerStats,
  SlicerWarning, SliceShare
} from '@p2p-slicer/core'

/** libp2p's `PeerId` in a form that both generations accept. They differ in the type of `publicKey` alone, so that is left open. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type SlicerPeerId<Id = PeerId> = Id extends PeerId ? Omit<Id, 'publicKey'> & Record<'publicKey', any> : never

/** The host's own kind of `Multiaddr`, typed so that both generations accept it. The methods typed as `never` exist on libp2p 2 only. */
export type SlicerMultiaddr = Multiaddr & Record<
  | 'encapsulate' | 'decapsulate' | 'decapsulateCode' | 'getPath' | 'getPeerId' | 'isThinWaistAddress' | 'nodeAddress' | 'protoCodes'
  | 'protoNames' | 'protos' | 'resolve' | 'stringTuples' | 'toOptions' | 'tuples',
  (...args: never[]) => never
>

/** Options of {@link slicer}. */
export interface SlicerInit extends SlicerOptions<SlicerPeerId> {
  /** Multiaddrs, or their strings, to join and rejoin through. Peers that the host dials or discovers serve as well. */
  bootstrap?: ReadonlyArray<string | Pick<Multiaddr, 'bytes' | 'toString'>>
}

/** The parts of a node that the service uses. They are loosely typed, so that both libp2p 2 and 3 fit. */
export type SlicerComponents = Record<'peerId' | 'addressManager' | 'connectionManager' | 'events' | 'logger' | 'peerStore' | 'registrar', object>

/** A slicer whose peers have libp2p's ids and addresses. It starts and stops with its node. */
export type Libp2pSlicer = Slicer<SlicerPeerId, SlicerMultiaddr>

/**
 * Makes the slicing service.
 *
 * @throws {@link InvalidOptionError} if an option is not one that it accepts
 */
export function slicer (init: SlicerInit): (components: SlicerComponents) => Libp2pSlicer {
  const settings = checkOptions(init)
  const seeds = checkBootstrap(init.bootstrap, 'a multiaddr such as /ip4/127.0.0.1/tcp/4001', readBootstrap)
  const { attribute, admit } = init
  return components => createService(components as Host, { settings, seeds, attribute, admit })
}
