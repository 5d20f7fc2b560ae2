// What the other packages build on. Not for applications: it changes freely, and they pin core's exact version.

// The binding runs a driver, as `createSlicer` does.
export { BoundedMap } from './model/bounded-map.ts'
export { checkChoice, checkFinite, checkInteger, checkKeys, checkName, checkRange } from './model/checks.ts'
export { MAX_ADDRESS_LENGTH, MAX_ADDRESSES, MAX_FRAME_BYTES } from './model/limits.ts'
export { ALGORITHMS, attributeOf, checkBootstrap, checkOptions, type Settings } from './model/settings.ts'
export { Driver, type Heard } from './runtime/driver.ts'

// The simulator runs machines without a driver, forges their messages and sorts their keys.
export type { Tally } from './algorithms/ranking/tally.ts'
export { toleratedGap } from './algorithms/riffle/mixing/gate.ts'
export { gapBetween } from './algorithms/riffle/mixing/steps.ts'
export { MIXED } from './algorithms/riffle/reading/readings.ts'
export { type Claim, claimText, makeClaim, type Notary } from './model/claim.ts'
export { Hand, HAND_SIZE } from './model/hand.ts'
export { compareKeys, hashText, type Key, scramble } from './model/key.ts'
export { checkFilter } from './model/labels.ts'
export {
  type BestPart, type Descriptor, GUEST, HOLDER, isReply, type Message, NO_LINK, REVISION, type RiffleMessage, SWAPPED
} from './model/messages.ts'
export { Partition } from './model/partition.ts'
export { draw, pick, type Random, requestId } from './model/random.ts'
export { type RiffleState, SAMPLES_PER_HOP, type Tickets } from './model/riffle-state.ts'
export { LiveSlicer, presentAsText } from './runtime/live-slicer.ts'
export { type Environment, Machine } from './runtime/machine.ts'
export { Warnings } from './runtime/warnings.ts'
export { encodedLength } from './wire/length.ts'
export { type Setup, setupOf } from './wire/setup.ts'
