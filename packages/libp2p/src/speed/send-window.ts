import { MAX_BLOCK, MIN_BLOCK } from './protocol.ts'

/** Bytes on their way to a peer that has confirmed none. Three such windows take a second on a link of 100 kbit/s. */
const MIN_WINDOW = 4 * MIN_BLOCK
const BLOCKS_IN_WINDOW = 4
/** Milliseconds of data beyond two round trips, which keep the link full while either end is busy. */
const QUEUE_TIME = 400
/** A block that takes this many times as long as the fastest has waited in a queue. */
const QUEUED = 1.5
/** Half of the time that a heartbeat may go unanswered before it leads to a doubt. */
const MAX_HORIZON = 1000

/** That many bytes were confirmed at that time, in milliseconds. */
export interface Arrival {
  readonly at: number
  readonly bytes: number
}

/**
 * Keeps as many bytes on their way to a peer as it has confirmed within the last moments. Sockets would take megabytes,
 * and on a slow link the heartbeats behind those would wait for many seconds.
 */
export class SendWindow {
  readonly #recent: Arrival[] = []
  #recentBytes = 0
  #unconfirmed = 0
  #roundTrip = Infinity
  /** Until the link has one, the window grows faster. Far from its peers, a test has few round trips to do so. */
  #hasQueue = false

  /** The length of the block to send now, or 0 to wait for a receipt. */
  get room (): number {
    const size = this.#hasQueue ? Math.max(MIN_WINDOW, this.#recentBytes) : MIN_WINDOW + this.#recentBytes
    const block = Math.min(MAX_BLOCK, Math.floor(size / BLOCKS_IN_WINDOW))
    return this.#unconfirmed + block <= size ? block : 0
  }

  sent (bytes: number): void {
    this.#unconfirmed += bytes
  }

  confirmed (arrival: Arrival, sentAt: number): void {
    this.#unconfirmed -= arrival.bytes
    this.#roundTrip = Math.min(this.#roundTrip, arrival.at - sentAt)
    this.#hasQueue = arrival.at - sentAt > QUEUED * this.#roundTrip
    this.#recent.push(arrival)
    this.#recentBytes += arrival.bytes
    const horizon = Math.min(2 * this.#roundTrip + QUEUE_TIME, MAX_HORIZON)
    while (arrival.at - this.#recent[0].at > horizon) this.#recentBytes -= this.#recent.shift()?.bytes ?? 0
  }
}
