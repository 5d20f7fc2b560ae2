/** With this many terms the series is off by less than the step from one draw to the next, so it keeps their order. */
const TERMS = 10

/**
 * Turns a 32-bit draw into an exponential one: −ln((draw + ½) / 2³²).
 * Engines may round `Math.log` as they like, and would then disagree on an owner. IEEE 754 fixes every step used here.
 */
export function distanceOf (draw: number): number {
  let fraction = (draw + 0.5) / 0x1_0000_0000
  let doublings = 0
  for (; fraction < 0.5; doublings++) fraction *= 2
  // −ln(fraction) is 2 (z + z³/3 + z⁵/5 + …).
  const z = (1 - fraction) / (1 + fraction)
  let series = 0
  for (let odd = 2 * TERMS - 1; odd >= 1; odd -= 2) series = series * (z * z) + 1 / odd
  return doublings * Math.LN2 + 2 * z * series
}
