import { HAND_SIZE, HOPS, type Message, SPREAD, toleratedGap } from '@p2p-slicer/core/internal'

/** Below every honest key, so that honest nodes all rank themselves too high. */
const FORGED_ATTRIBUTE = -1e300

/**
 * What a liar sends in place of a message. It follows the protocol in all else, and forges as many cards as its partner
 * is likely to accept, which does more harm than forging them all.
 */
export function forge (message: Message, samplesToo: boolean): Message {
  if (message.channel !== 'riffle' || message.holding === undefined) return message
  const honest = message.holding
  const holding = honest.slice()
  // Forging a share s of the cards opens a gap of s²/3. Half of what is tolerated leaves room for the honest part.
  const forged = Math.floor(HAND_SIZE * Math.min(1, Math.sqrt(3 * toleratedGap(honest[SPREAD]) / 2)))
  for (let card = 0; card < HAND_SIZE; card++) {
    const kept = Math.floor((card - forged + 0.5) * HAND_SIZE / (HAND_SIZE - forged))
    holding[2 * card] = card < forged ? FORGED_ATTRIBUTE : honest[2 * kept]
    holding[2 * card + 1] = card < forged ? card : honest[2 * kept + 1]
  }
  for (const start of samplesToo ? HOPS.slice(0, -1) : []) {
    for (let i = start + 1; i < start + 2 * holding[start]; i += 2) holding[i] = FORGED_ATTRIBUTE
  }
  return { ...message, holding }
}
