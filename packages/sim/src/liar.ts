import { compareKeys, Hand, type Message, toleratedGap } from '@p2p-slicer/core/internal'

/** Below every honest key, so that honest nodes all rank themselves too high. */
const FORGED_ATTRIBUTE = -1e300

/**
 * What a liar sends in place of a message. It follows the protocol in all else, and forges as many cards as its partner
 * is likely to accept, which does more harm than forging them all.
 */
export function forge (message: Message, samplesToo: boolean): Message {
  if (message.channel !== 'riffle' || message.state === undefined) return message
  const honest = message.state
  const { cards } = honest.hand
  const size = cards.length
  // Forging a share s of the cards opens a gap of s²/3. Half of what is tolerated leaves room for the honest part.
  const forged = Math.floor(size * Math.min(1, Math.sqrt(3 * toleratedGap(honest.spread) / 2)))
  const hand = cards.map((_, place) => {
    if (place < forged) return { attribute: FORGED_ATTRIBUTE, tie: place }
    return cards[Math.floor((place - forged + 0.5) * size / (size - forged))]
  })
  const lowered = honest.samples.map(keys => keys.map(({ tie }) => ({ attribute: FORGED_ATTRIBUTE, tie })))
  const samples = samplesToo ? lowered : honest.samples
  return { ...message, state: { ...honest, hand: Hand.of(hand.sort(compareKeys)), samples } }
}
