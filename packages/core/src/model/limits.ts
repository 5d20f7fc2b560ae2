/** Holds the largest shuffle that the limits below allow. */
export const MAX_FRAME_BYTES = 32_768
export const MAX_ENTRIES = 16
export const MAX_FELLOWS = 1
export const MAX_ADDRESSES = 4
/** Fits a relayed address with two certificate hashes. */
export const MAX_ADDRESS_LENGTH = 320
export const MAX_ID_LENGTH = 128
/** Far beyond any expiry. */
export const MAX_AGE = 65_535
/** Peers that one request of a search may ask after. */
export const MAX_SOUGHT = 32
/** A partition that an observer can be told, beside a summary and the list of the best. */
export const MAX_DESCRIBED_SLICES = 40
export const MAX_DESCRIBED_NAME = 40
export const MAX_DESCRIPTION = 4000
export const DAY = 86_400_000
/** Rounds between a resting node's heartbeats. It leaves time to notice being cut off within ten. */
export const HEARTBEAT_ROUNDS = 6
/** The most nodes that a roster lists. */
export const MAX_NOTES = 1024
/** A whole roster and a doubt for each note. */
export const MAX_MARKS = 2 * MAX_NOTES
/** Notes and doubts that are asked for at once. Their signatures take some 20 ms to check. */
export const PAGE = 64
/** What a page may hold, which leaves room in its frame for the rest. */
export const PAGE_BYTES = 24_000
/** The fields of a note or a doubt, beside its text and signature. */
export const NOTE_OVERHEAD = 64
/** The notes in a page for an observer, once a member has no more time for long ones. */
export const SHORT_PAGE = 4

/** Ids and addresses are printable ASCII, so they are safe in a log and their length is their size. */
export function isName (text: unknown, maxLength: number): text is string {
  return typeof text === 'string' && text.length <= maxLength && /^[\x20-\x7e]+$/.test(text)
}
