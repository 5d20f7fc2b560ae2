/**
 * Distributed slicing as a libp2p service, for libp2p 2 and 3, in Node and browsers.
 * Add {@link slicer} to a node's `services`, beside `identify`.
 *
 * @module @p2p-slicer/libp2p
 */

import type { Multiaddr } from '@multiformats/multiaddr'
import type * as core from '@p2p-slicer/core'
import type { ObserverOptions, SlicerOptions } from '@p2p-slicer/core'
import { attributeOf, checkBootstrap, checkOptions } from '@p2p-slicer/core/internal'
import { readBootstrap } from './addresses/forms.ts'
import type { Host } from './host/components.ts'
import type { DroppedMultiaddrMethods, SlicerMultiaddr, SlicerPeerId } from './host/types.ts'
import './polyfill.ts'
import { createService } from './service.ts'

export { InvalidOptionError, ownersOf, SlicerStoppedError, TooManySearchesError } from '@p2p-slicer/core'
export type {
  Algorithm, ConfidenceChange, FindAnywhereOptions, FindPeersOptions, LabelCondition, LabelFilter, LabelRange, Labels,
  LabelValue, NetworkChange, ObserverOptions, OwnerCandidate, OwnersOptions, ReadyOptions, RoleCleanUp, RoleContext,
  RoleOptions, RoleTask, SeatKept, SeatTerms, SettleOptions, Slice, SliceChange, SliceRemainder, SlicerEvents,
  SlicerOptions, SlicerStats, SlicerWarning, SliceSeats, SliceShare, SliceShareOfTotal, SliceSpec, SliceTotal,
  SubscribeOptions, WatchPeersOptions
} from '@p2p-slicer/core'
export { quietHost, type QuietHostInit, type QuietHostOptions } from './quiet/host.ts'
export type { DroppedMultiaddrMethods, SlicerMultiaddr, SlicerPeerId }

/** Core's slicer, by default with libp2p's ids and addresses. */
export type Slicer<Id = SlicerPeerId, Address = SlicerMultiaddr> = core.Slicer<Id, Address>
/** A peer of a search or a watch, by default with libp2p's id and addresses. */
export type FoundPeer<Id = SlicerPeerId, Address = SlicerMultiaddr> = core.FoundPeer<Id, Address>
/** What the listener of a watch is told, by default with libp2p's ids and addresses. */
export type PeersChange<Id = SlicerPeerId, Address = SlicerMultiaddr> = core.PeersChange<Id, Address>

/** Options of {@link slicer}. */
export interface SlicerInit extends SlicerOptions<SlicerPeerId> {
  /**
   * Multiaddrs, or their strings, to join and rejoin through.
   * Peers that the host dials, discovers or has stored serve as well.
   */
  bootstrap?: ReadonlyArray<string | Pick<Multiaddr, 'bytes' | 'toString'>>
}

/** Options of {@link slicer}, for an observer. */
export interface ObserverInit extends Pick<SlicerInit, 'bootstrap'>, ObserverOptions<SlicerPeerId> {}

/** The parts of a node that the service uses. They are loosely typed, so that both libp2p 2 and 3 fit. */
export type SlicerComponents = Record<
  'peerId' | 'addressManager' | 'connectionManager' | 'events' | 'logger' | 'peerStore' | 'registrar',
  object
>

/** A slicer whose peers have libp2p's ids and addresses. It starts and stops with its node. */
export type Libp2pSlicer = Slicer<SlicerPeerId, SlicerMultiaddr>

/**
 * Makes the slicing service.
 *
 * @throws {@link InvalidOptionError} if an option is not one that it accepts
 */
export function slicer (init: SlicerInit | ObserverInit): (components: SlicerComponents) => Libp2pSlicer {
  const settings = checkOptions(init)
  const seeds = checkBootstrap(init.bootstrap, 'a multiaddr such as /ip4/127.0.0.1/tcp/4001', readBootstrap)
  const attribute = attributeOf(init)
  const { admit } = init
  return components => createService(components as Host, { settings, seeds, attribute, admit })
}
