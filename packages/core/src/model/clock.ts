import type { Settings } from './settings.ts'

/** Milliseconds in a beat. */
export const BEAT = 100
export const BEATS_A_SECOND = 1000 / BEAT

/**
 * Times news, which cannot wait for a round. It beats only while something waits, so a quiet node sets no timer.
 * A node that stalls misses beats, and so takes no peer for silent that it had no chance to hear.
 */
export class Clock {
  now = 0
  readonly #requestBeat: () => void
  #until = 0

  constructor (requestBeat: () => void) {
    this.#requestBeat = requestBeat
  }

  /** @returns the moment that many beats from now, until which the clock will run */
  after (beats: number): number {
    const moment = this.now + Math.ceil(beats)
    const stood = this.#until <= this.now
    this.#until = Math.max(this.#until, moment)
    if (stood && this.#until > this.now) this.#requestBeat()
    return moment
  }

  beat (): void {
    this.now++
    if (this.#until > this.now) this.#requestBeat()
  }
}

/** The rounds that surely last that many beats. */
export function roundsFor (beats: number, { period }: Settings): number {
  return Math.ceil(beats * BEAT / period) + 1
}
