import { HAND_SIZE } from './hand.ts'
import { compareKeys, countBelow, type Key } from './key.ts'

/** A full census, and the absentees that it may carry over. */
export const MAX_SUMMARY_KEYS = 360

/** What a finished epoch has shown of the network. Any key can be ranked against it at once. */
export interface Summary {
  /** In ascending order: every node's key, or else an even sample of them. */
  readonly keys: readonly Key[]
  readonly exact: boolean
  readonly size: number
  /** For an observer, beside a sample: the highest keys, in ascending order. */
  readonly highest?: readonly Key[]
}

/** Whether the summary is a census, and has not counted the node with that tie. */
export function leavesOut ({ keys, exact }: Summary, tie: number): boolean {
  return exact && !keys.some(key => key.tie === tie)
}

/** The size of the network once it has the node with that tie. */
export function sizeWith (summary: Summary, tie: number): number {
  return summary.size + Number(leavesOut(summary, tie))
}

/** A census that is too long for a frame becomes an even sample, such as a mixed hand would be. */
export function fitForWire (summary: Summary): Summary {
  const { keys, size } = summary
  if (keys.length <= MAX_SUMMARY_KEYS) return summary
  const sample = Array.from({ length: HAND_SIZE }, (_, i) => keys[Math.floor((i + 0.5) * keys.length / HAND_SIZE)])
  return { keys: sample, exact: false, size }
}

/** The rank that a node has with this key, in place of any that it had before. */
export function rankAmong (summary: Summary, key: Key): number {
  if (!summary.exact) return Math.min(1, interpolateShare(summary.keys, key) + 0.5 / summary.size)
  const below = summary.keys.filter(other => other.tie !== key.tie && compareKeys(other, key) < 0)
  return (below.length + 1) / sizeWith(summary, key.tie)
}

/** The rank of the highest node with that attribute, or that a node would have which joined with it. */
export function rankOfAttribute (summary: Summary, attribute: number): number {
  const key = { attribute, tie: Infinity }
  if (!summary.exact) return rankAmong(summary, key)
  const upTo = countBelow(summary.keys, key)
  return summary.keys[upTo - 1]?.attribute === attribute ? upTo / summary.size : (upTo + 1) / (summary.size + 1)
}

/** The summary once every attribute has grown by that much. */
export function shifted (summary: Summary, shift: number): Summary {
  if (shift === 0) return summary
  const keys = summary.keys.map(({ attribute, tie }) => ({ attribute: attribute + shift, tie }))
  // A shift must leave them fit for the wire.
  if (!keys.every(({ attribute }) => Number.isFinite(attribute))) return summary
  return { ...summary, keys: keys.sort(compareKeys) }
}

/** The attribute at rank `p`. */
export function quantileOf ({ keys }: Summary, p: number): number {
  const place = Math.ceil(p * keys.length - 1e-9) - 1
  return keys[Math.max(0, place)].attribute
}

/** The sum of all attributes, of which those below 0 count as 0. */
export function totalOf ({ keys, size }: Pick<Summary, 'keys' | 'size'>): number {
  return keys.reduce((sum, { attribute }) => sum + Math.max(0, attribute), 0) * (size / keys.length)
}

/** The share of the network below a key. It rises smoothly between cards, so a small move gives a small change. */
function interpolateShare (cards: readonly Key[], key: Key): number {
  const below = countBelow(cards, key)
  if (below === 0 || below === cards.length) return (below === 0 ? 0.25 : below - 0.25) / cards.length
  // Halved, so that the largest attributes do not overflow.
  const [lower, own, upper] = [cards[below - 1], key, cards[below]].map(({ attribute }) => attribute / 2)
  const tied = own === lower || own === upper
  return (below - 0.5 + (tied ? 0.5 : (own - lower) / (upper - lower))) / cards.length
}
