import type { Link, Links } from '../../../membership/links.ts'
import { HOLDER } from '../../../model/messages.ts'
import { toleratedGap } from './gate.ts'

/** One exchange counts for at most this many times the gate, and makes up at most this share of a link's record. */
const MOST_SURPRISE = 2
const MOST_WEIGHT = 0.25
/** A record that few honest links reach. Such a link is left out of an epoch's first rounds. */
export const SUSPICIOUS = 0.2
const UNMIXED_ROUNDS = 7

/**
 * Notes how much of the gate a link's hand has used. Early exchanges count most, as they move most.
 *
 * @param spread - the node's own, before the exchange
 */
export function noteSurprise (link: Link, gap: number, spread: number): void {
  const tolerated = toleratedGap(spread)
  const weight = Math.min(MOST_WEIGHT, Math.sqrt(tolerated))
  link.surprise += weight * (Math.min(MOST_SURPRISE, gap / tolerated) - link.surprise)
}

/** Call as an epoch begins. Some link must go last, when a hand can do least harm, so it is the likeliest liar. */
export function postponeMostSurprising (links: Links): void {
  const held = links.all.filter(({ role }) => role === HOLDER)
  if (held.length < 2) return
  const suspect = held.reduce((a, b) => b.surprise > a.surprise ? b : a)
  links.postpone(suspect, suspect.surprise > SUSPICIOUS ? UNMIXED_ROUNDS : 0)
}
