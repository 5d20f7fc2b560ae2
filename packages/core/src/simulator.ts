// What the simulator needs to run machines, and to forge their messages. Not for applications: it changes freely, and
// the other packages pin core's exact version.

export type { Tally } from './algorithms/ranking/tally.ts'
export { toleratedGap } from './algorithms/riffle/mixing/gate.ts'
export { gapBetween } from './algorithms/riffle/mixing/steps.ts'
export { MIXED } from './algorithms/riffle/reading/readings.ts'
export { checkChoice, checkFinite, checkInteger, checkKeys, checkRange } from './model/checks.ts'
export { type Claim, claimText, makeClaim, type Notary } from './model/claim.ts'
export { Hand, HAND_SIZE } from './model/hand.ts'
export { compareKeys, hashText, type Key, scramble } from './model/key.ts'
export {
  type BestPart, type Descriptor, GUEST, HOLDER, isReply, type Message, NO_LINK, REVISION, type RiffleMessage, SWAPPED
} from './model/messages.ts'
export { draw, pick, type Random, requestId } from './model/random.ts'
export { type RiffleState, SAMPLES_PER_HOP, type Tickets } from './model/riffle-state.ts'
export { ALGORITHMS, checkOptions, type Settings } from './model/settings.ts'
export { LiveSlicer, presentAsText } from './runtime/live-slicer.ts'
export { type Environment, Machine } from './runtime/machine.ts'
export { Warnings } from './runtime/warnings.ts'
export { encodedLength } from './wire/length.ts'
export { setupOf } from './wire/setup.ts'
export { SUSPICIOUS } from './algorithms/riffle/mixing/surprise.ts'
