// What the simulator needs to run machines, and to forge their messages. Not for applications: it changes freely, and
// the other packages pin core's exact version.

export type { Tally } from './algorithms/ranking/tally.ts'
export { toleratedGap } from './algorithms/riffle/mixing/gate.ts'
export { gapBetween } from './algorithms/riffle/mixing/steps.ts'
export { MIXED } from './algorithms/riffle/reading/readings.ts'
export { checkBoolean, checkChoice, checkFinite, checkInteger, checkKeys, checkRange } from './model/checks.ts'
export { type Claim, claimText, makeClaim } from './model/claim.ts'
export { Hand, HAND_SIZE } from './model/hand.ts'
export { compareKeys, hashText, type Key, scramble } from './model/key.ts'
export {
  type BestPart, carrierOf, type Descriptor, GUEST, HOLDER, isReply, type Message, NARROW, NO_LINK, REVISION,
  REVISION_WITHOUT_ROSTER, type RiffleMessage, type RosterMessage, SWAPPED, WHOLE
} from './model/messages.ts'
export { type Doubt, doubtMarkOf, makeNote, type Note, signedDoubt, signedNote, textOf } from './model/note.ts'
export { MAX_MARKS, MAX_NOTES, PAGE } from './model/limits.ts'
export type { Contender } from './model/partition.ts'
export { draw, pick, type Random, requestId } from './model/random.ts'
export type { RiffleState, Tickets } from './model/riffle-state.ts'
export { Samples, SAMPLES_PER_HOP } from './model/samples.ts'
export { ALGORITHMS, checkOptions, type Settings } from './model/settings.ts'
export type { Notary } from './model/signing.ts'
export { BEATS_A_SECOND } from './roster/clock.ts'
export { MAX_TOMBSTONES } from './roster/register.ts'
export { FrameBudget } from './runtime/frame-budget.ts'
export { LiveSlicer, presentAsText } from './runtime/live-slicer.ts'
export type { Environment } from './runtime/environment.ts'
export { Machine } from './runtime/machine.ts'
export { Warnings } from './runtime/warnings.ts'
export { encodedLength } from './wire/length.ts'
export { setupOf } from './wire/setup.ts'
export { SUSPICIOUS } from './algorithms/riffle/mixing/surprise.ts'
