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
export { makeClaim, type Notary } from './model/claim.ts'
export { Hand } from './model/hand.ts'
export { compareKeys, hashText, scramble } from './model/key.ts'
export { checkFilter } from './model/labels.ts'
export { type Descriptor, isReply, type Message, SWAPPED } from './model/messages.ts'
export { Partition } from './model/partition.ts'
export { draw, pick, type Random } from './model/random.ts'
export { LiveSlicer, presentAsText } from './runtime/live-slicer.ts'
export { type Environment, Machine } from './runtime/machine.ts'
export { Warnings } from './runtime/warnings.ts'
export { encodedLength } from './wire/length.ts'
export { type Setup, setupOf } from './wire/setup.ts'
