import { deal, type Message } from '@p2p-slicer/core/internal'

/** Below every honest key, so that honest nodes all rank themselves too high. */
const FORGED_ATTRIBUTE = -1e300
const FORGED_HAND = deal({ attribute: FORGED_ATTRIBUTE, tie: 0 })

/** What a liar sends in place of a message. It follows the protocol in all else, so it is as hard to spot as can be. */
export function forge (message: Message, samplesToo: boolean): Message {
  if (message.channel !== 'riffle' || message.holding === undefined) return message
  const { samples } = message.holding
  const forged = samplesToo ? samples.map(keys => keys.map(({ tie }) => ({ attribute: FORGED_ATTRIBUTE, tie }))) : samples
  return { ...message, holding: { ...message.holding, hand: FORGED_HAND, samples: forged } }
}
