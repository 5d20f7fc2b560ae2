import type { Descriptor, Entry, Message } from '../messages.ts'
import { HAND_END, type Holding, HOPS, SAMPLES_PER_HOP, SPREAD, TICKETS } from '../riffle/holding.ts'
import { stepCode } from './cards.ts'
import type { Setup } from './setup.ts'

/** The length of what `encode` would give, at a small part of its cost. The simulator counts bytes by it. */
export function encodedLength (setup: Setup, message: Message): number {
  const header = uint(setup.algorithm) + uint(setup.slices) + fixed(setup.partition, 4)
  if (message.channel === 'upd') return header + nested(fixed(message.attribute, 8))
  const exchange = header + fixed(message.id, 4) + uint(Number(message.reply))
  switch (message.channel) {
    case 'shuffle':
      return exchange + uint(message.link) + nested(nested(described(message.sender)) + listed(message.entries) + listed(message.fellows))
    case 'riffle': {
      const { holding } = message
      const packed = holding === undefined
        ? 0
        : nested(handLength(holding)) + fixed(holding[SPREAD], 4) + nested(8 * TICKETS) + nested(samplesLength(holding))
      return exchange + uint(message.link) + nested(uint(message.epoch) + fixed(message.attribute, 8) + packed)
    }
    case 'swap':
      return exchange + nested(fixed(message.attribute, 8) + fixed(message.value, 8) + uint(message.outcome))
    case 'find': {
      const { slice, borderline, sender, entries } = message
      return exchange + nested(uint(slice + 1) + uint(Number(borderline)) + (sender ? nested(described(sender)) : 0) + listed(entries))
    }
  }
}

function described ({ addresses, attribute, rank, reached }: Descriptor): number {
  let length = fixed(attribute, 8) + fixed(rank, 8) + uint(Number(reached))
  for (const address of addresses) length += nested(address.length)
  return length
}

function listed (entries: readonly Entry[]): number {
  let length = 0
  for (const { peer, age } of entries) length += nested(nested(peer.id.length) + described(peer) + uint(age))
  return length
}

function cardLength (previous: number, attribute: number): number {
  const code = stepCode(previous, attribute)
  return code === 0 ? 13 : 4 + varintLength(code << 1)
}

function handLength (hand: Holding): number {
  let length = 0
  let attribute = 0
  let tie = -1
  let repeats = 0
  for (let i = 0, end = HAND_END; i < end; i += 2) {
    if (hand[i + 1] === tie && hand[i] === attribute) {
      if (repeats++ === 0) length++
      continue
    }
    length += cardLength(attribute, hand[i])
    attribute = hand[i]
    tie = hand[i + 1]
    repeats = 0
  }
  return length
}

function samplesLength (holding: Holding): number {
  let length = SAMPLES_PER_HOP.length
  for (let hop = 0; hop < SAMPLES_PER_HOP.length; hop++) {
    for (let i = HOPS[hop] + 1, end = HOPS[hop] + 2 * holding[HOPS[hop]]; i < end; i += 2) length += cardLength(0, holding[i])
  }
  return length
}

// Each field takes one byte for its tag, and a zero is left out.

function uint (value: number): number {
  return value === 0 ? 0 : 1 + varintLength(value)
}

function fixed (value: number, bytes: number): number {
  return value === 0 ? 0 : 1 + bytes
}

function nested (length: number): number {
  return 1 + varintLength(length) + length
}

function varintLength (value: number): number {
  return 1 + (((31 - Math.clz32(value | 1)) * 37) >> 8)
}
