import { type Random, scramble } from '@p2p-slicer/core/internal/simulator'

/** Doty-Humphrey's small fast counting generator, sfc32. */
export function seededRandom (seed: number): Random {
  const state = Int32Array.of(scramble(seed), scramble(seed ^ 0x9e3779b9), scramble(~seed), 1)
  const next = (): number => {
    const result = (state[0] + state[1] + state[3]++) | 0
    state[0] = state[1] ^ (state[1] >>> 9)
    state[1] = state[2] + (state[2] << 3)
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result
    return (result >>> 0) / 2 ** 32
  }
  for (let i = 0; i < 12; i++) next()
  return next
}

/** A standard normal number, by the method of Box and Muller. */
export function drawNormal (random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random())
}
