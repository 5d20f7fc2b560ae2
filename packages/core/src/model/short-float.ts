/** A short float is a single-precision float whose last few bits are 0. It has 18 significant bits. */
export const SHORT_FLOAT_DROPPED_BITS = 6

/** Multiplying by this and subtracting again rounds a double to 18 of its 53 bits (Veltkamp's splitting). */
const SPLITTER = 2 ** (53 - 24 + SHORT_FLOAT_DROPPED_BITS) + 1
const SMALLEST = 2 ** -126
const LARGEST = 2 ** 127

/** The nearest short float, or the value itself where that is out of their range. */
export function toShortFloat (value: number): number {
  if (Math.abs(value) < SMALLEST || Math.abs(value) > LARGEST) return value
  const scaled = SPLITTER * value
  return scaled - (scaled - value)
}
