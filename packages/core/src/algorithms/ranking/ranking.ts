import type { Estimate } from '../../model/ranks.ts'
import type { SlicingAlgorithm } from '../algorithm.ts'
import type { Context } from '../../model/context.ts'
import { compareKeys, hashText, type Key } from '../../model/key.ts'
import type { View } from '../../membership/view.ts'
import { type Descriptor, type Entry, type Message, REVISION } from '../../model/messages.ts'
import { pick } from '../../model/random.ts'
import type { Tally } from './tally.ts'

/** A sender's UPD counts once in this many rounds, however often it comes. */
const UPD_INTERVAL = 10
const MAX_UPD_SENDERS = 512
/** Samples after which an estimate that never forgets improves too slowly to wait for. */
const ENOUGH_SAMPLES = 4000
/** A new attribute that passes this share of the view makes the old samples worthless. */
const RESTART_SHARE = 0.1

/** The paper's ranking algorithm: a node's rank is the share of sampled peers that are below it. */
export class Ranking implements SlicingAlgorithm {
  estimate: Estimate | undefined
  readonly #context: Context
  readonly #view: View
  readonly #newTally: () => Tally
  readonly #updSenders = new Set<string>()
  #tally: Tally

  constructor (context: Context, view: View, newTally: () => Tally) {
    this.#context = context
    this.#view = view
    this.#newTally = newTally
    this.#tally = newTally()
  }

  tick (): void {
    const { round, random, settings, key, counters } = this.#context
    if (round % UPD_INTERVAL === 0) this.#updSenders.clear()
    let nearest: Descriptor | undefined
    let nearestMargin = Infinity
    for (const { peer } of this.#view.entries) {
      const margin = peer.rank === 0 ? Infinity : settings.partition.margin(peer.rank)
      if (nearest === undefined || margin < nearestMargin) [nearest, nearestMargin] = [peer, margin]
    }
    for (const peer of [nearest, pick(this.#view.entries, random)?.peer]) {
      if (peer === undefined) continue
      counters.exchanges++
      this.#context.send(peer, { channel: 'upd', revision: REVISION, attribute: key.attribute })
    }
  }

  /**
   * The paper counts its whole view each round, as a shuffle replaces all of it. Ours replace half, so entries count as
   * they arrive.
   */
  sampled (entries: ReadonlyArray<Pick<Entry, 'peer'>>): void {
    for (const { peer } of entries) this.#count(peer)
    this.#assess()
  }

  receive (from: string, message: Message): boolean {
    const isNew = !this.#updSenders.has(from) && this.#updSenders.size < MAX_UPD_SENDERS
    if (message.channel === 'upd' && isNew) {
      this.#updSenders.add(from)
      this.#count({ attribute: message.attribute, tie: hashText(from) })
      this.#assess()
    }
    return true
  }

  keyChanged (previous: Key): void {
    const { entries } = this.#view
    const { key } = this.#context
    const passed = entries.filter(({ peer }) => compareKeys(peer, previous) * compareKeys(peer, key) < 0)
    if (passed.length > RESTART_SHARE * entries.length) this.resume()
  }

  resume (): void {
    this.#tally = this.#newTally()
    this.estimate = undefined
  }

  #count (key: Key): void {
    this.#tally.add(key.tie, compareKeys(key, this.#context.key) < 0, this.#context.round)
  }

  #assess (): void {
    const { count, below, full } = this.#tally
    if (count === 0) return
    // Rank 0 lies in no slice.
    const rank = Math.max(below, 0.5) / count
    // Theorem 5.1, solved for the deviation. The added samples keep a short run of equal ones from looking certain.
    const share = (below + 1) / (count + 2)
    const deviation = Math.sqrt(share * (1 - share) / count)
    this.estimate = { rank, deviation, noise: deviation / 2, size: undefined, settled: full || count >= ENOUGH_SAMPLES }
  }
}
