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

/** Ids and addresses are printable ASCII, so they are safe in a log and their length is their size. */
export function isName (text: unknown, maxLength: number): text is string {
  return typeof text === 'string' && text.length <= maxLength && /^[\x20-\x7e]+$/.test(text)
}
