import type { Key } from '../key.ts'

/** Keys in a message, by hops made. Each hop has its own places, so a liar can forge only what passes through it. */
export const SAMPLES_PER_HOP: readonly number[] = [1, 2, 3, 7]

export type Samples = ReadonlyArray<readonly Key[]>

const NONE: readonly Key[] = []
export const NO_SAMPLES: Samples = SAMPLES_PER_HOP.map(() => NONE)

/** Only requests start a key on its way. Every node sends one a round, so all are sampled alike however many links they have. */
export function withOwnKey (held: Samples, key: Key): Samples {
  return [[key], held[1], held[2], held[3]]
}

/** Moves received keys one hop on, pushing out the oldest. Those that have made every hop go no further. */
export function relay (held: Samples, received: Samples): Samples {
  return [NONE, push(held[1], received[0], 1), push(held[2], received[1], 2), push(held[3], received[2], 3)]
}

function push (held: readonly Key[], received: readonly Key[], hop: number): readonly Key[] {
  if (received.length === 0) return held
  const keys = received.slice()
  for (let i = 0; i < held.length && keys.length < SAMPLES_PER_HOP[hop]; i++) keys.push(held[i])
  return keys
}
