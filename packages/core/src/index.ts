/**
 * Distributed slicing over any transport: each peer has a number, and learns by gossip which share of the network it is
 * in.
 * Implement {@link Transport} and call {@link createSlicer}, or use `@p2p-slicer/libp2p`.
 *
 * @module @p2p-slicer/core
 */

export type * from './api/slicer.ts'
export type * from './api/transport.ts'
export {
  type CreateObserverOptions, createSlicer, type CreateSlicerOptions, type StandaloneSlicer
} from './runtime/create-slicer.ts'
export { InvalidOptionError, SlicerStoppedError, TooManySearchesError } from './api/errors.ts'
export { type OwnerCandidate, ownersOf, type OwnersOptions } from './owners/owners-of.ts'
