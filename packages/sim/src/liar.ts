import { HAND_END, HOPS, type Message } from '@p2p-slicer/core/internal'

/** Below every honest key, so that honest nodes all rank themselves too high. */
const FORGED_ATTRIBUTE = -1e300

/** What a liar sends in place of a message. It follows the protocol in all else. */
export function forge (message: Message, samplesToo: boolean): Message {
  if (message.channel !== 'riffle' || message.holding === undefined) return message
  const holding = message.holding.slice()
  for (let i = 0; i < HAND_END; i += 2) {
    holding[i] = FORGED_ATTRIBUTE
    holding[i + 1] = i
  }
  for (const start of samplesToo ? HOPS.slice(0, -1) : []) {
    for (let i = start + 1; i < start + 2 * holding[start]; i += 2) holding[i] = FORGED_ATTRIBUTE
  }
  return { ...message, holding }
}
