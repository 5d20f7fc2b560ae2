import { BoundedMap } from '../model/bounded-map.ts'
import type { Context } from '../model/context.ts'
import { draw } from '../model/random.ts'
import { MAX_BOOTSTRAP } from '../model/settings.ts'
import type { Peer } from '../api/transport.ts'

const MAX_LOST = 8
const MAX_INTRODUCED = 16
/** A node with company tries a few introduced peers at once, and then one in so many rounds and milliseconds. */
const INTRODUCTION_BURST = 6
const INTRODUCTION_ROUNDS = 20
const INTRODUCTION_TIME = 5000
/** Seeds tried at once on joining, so that groups around different seeds meet. */
const SEEDS_AT_JOIN = 3
/** The longest wait between tries of a node that is alone. */
const MAX_BACKOFF = 8
/** Rounds between tries of a lost peer. This heals a split whose halves each look healthy. */
const PROBE_INTERVAL = 12
const LONG_LOST = 100
/** Rounds after which a node that has company gives up on a lost peer: nearly three hours at the default period. */
const LOST_EXPIRY = 10_000
/**
 * Visits that the whole network, whatever its size, pays its seeds in each probe interval. A seed that restarted alone
 * is found so.
 */
const SEED_VISITS = 2
/** The same in a resting network that misses nobody, and the tries of lost peers that a resting network makes. */
const RESTING_SEED_VISITS = 0.1
const RESTING_PROBES = 8
/** The same where a seed's address may be shared, as a load balancer's is. Another network may be behind it. */
const SHARED_SEED_VISITS = 0.5

export interface ContactPlan {
  readonly peers: Peer[]
  readonly seeds: string[]
}

/** The ways back into the network: seeds, peers that the host has met, and peers that stopped answering. */
export class Contacts {
  readonly #context: Context
  readonly #seeds: readonly string[]
  readonly #lost = new BoundedMap<string, { peer: Peer, since: number }>(MAX_LOST)
  /** The peers that seeds' addresses have led to. */
  readonly #metSeeds = new BoundedMap<string, true>(MAX_BOOTSTRAP)
  readonly #introduced: Peer[] = []
  #restingVisits = RESTING_SEED_VISITS
  #nextSeed = 0
  /** Seeds to try once more if company comes by another way. They may only have been slower to start. */
  #owedVisits = 0
  #triedAt = -Infinity
  #backoff = 1
  #introductionCredit = INTRODUCTION_BURST

  constructor (context: Context, seeds: readonly string[]) {
    this.#context = context
    this.#seeds = draw([...seeds], seeds.length, context.random)
  }

  introduce (peer: Peer): void {
    if (this.#introduced.some(({ id }) => id === peer.id)) return
    if (this.#introduced.push(peer) > MAX_INTRODUCED) this.#introduced.shift()
  }

  lose (peer: Peer): void {
    if (peer.addresses.length === 0 || this.#lost.has(peer.id)) return
    this.#lost.set(peer.id, { peer, since: this.#context.round })
  }

  /** @returns whether the peer had been lost for long, as the other side of a split would be */
  forget (id: string): boolean {
    const lost = this.#lost.get(id)
    if (lost === undefined) return false
    this.#lost.delete(id)
    // One lost peer that answers again suggests that others will.
    this.#triedAt = Math.min(this.#triedAt, this.#context.round - PROBE_INTERVAL + 2)
    return this.#context.round - lost.since > LONG_LOST
  }

  /** A peer that has said farewell will find its own way back, unless it is a seed, which may know of nobody. */
  excuse (id: string): void {
    if (!this.#metSeeds.has(id)) this.#lost.delete(id)
  }

  /** A seed's address has led to that peer. One that does not name it may lead to another next time. */
  found (seed: string, id: string): void {
    this.#metSeeds.set(id, true)
    if (!seed.includes(id)) this.#restingVisits = SHARED_SEED_VISITS
  }

  /** Whom to try in this round. */
  plan (alone: boolean, resting: boolean, networkSize: number): ContactPlan {
    const { round, random } = this.#context
    if (!alone) this.#backoff = 1
    const due = round - this.#triedAt >= (alone ? this.#backoff : PROBE_INTERVAL)
    const introduced = this.#nextIntroduced(alone)
    const owed = this.#nextOwed(alone)
    if (!due || owed.length > 0) return { peers: introduced, seeds: owed }
    const joining = this.#triedAt === -Infinity
    this.#triedAt = round
    if (alone) this.#backoff = Math.min(2 * this.#backoff, MAX_BACKOFF)
    const visits = resting && this.#lost.size === 0 ? this.#restingVisits : SEED_VISITS
    const visitsSeed = this.#seeds.length > 0 && (alone || random() * networkSize < visits)
    const seeds = visitsSeed ? this.#nextSeeds(joining ? SEEDS_AT_JOIN : 1) : []
    const probes = alone || !resting || random() * networkSize < RESTING_PROBES
    return { peers: [...introduced, ...probes ? this.#nextLost(alone) : []], seeds }
  }

  #nextIntroduced (alone: boolean): Peer[] {
    const earned = Math.min(1 / INTRODUCTION_ROUNDS, this.#context.settings.period / INTRODUCTION_TIME)
    this.#introductionCredit = Math.min(this.#introductionCredit + earned, INTRODUCTION_BURST)
    if (alone) return this.#introduced.splice(0, 1)
    if (this.#introduced.length === 0 || this.#introductionCredit < 1) return []
    this.#introductionCredit--
    return this.#introduced.splice(0, 1)
  }

  #nextOwed (alone: boolean): string[] {
    if (alone) this.#owedVisits = this.#seeds.length
    if (alone || this.#metSeeds.size > 0) return []
    const seeds = this.#nextSeeds(Math.min(this.#owedVisits, SEEDS_AT_JOIN))
    this.#owedVisits -= seeds.length
    return seeds
  }

  #nextSeeds (count: number): string[] {
    const length = Math.min(count, this.#seeds.length)
    return Array.from({ length }, () => this.#seeds[this.#nextSeed++ % this.#seeds.length])
  }

  #nextLost (alone: boolean): Peer[] {
    for (const [id, lost] of this.#lost) {
      this.#lost.delete(id)
      if (!alone && this.#context.round - lost.since > LOST_EXPIRY) continue
      // It goes to the back of the queue.
      this.#lost.set(id, lost)
      return [lost.peer]
    }
    return []
  }
}
