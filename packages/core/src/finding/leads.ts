import type { Membership } from '../membership/membership.ts'
import type { Context } from '../model/context.ts'
import { compareKeys } from '../model/key.ts'
import { MAX_ENTRIES } from '../model/limits.ts'
import type { Entry, FindMessage } from '../model/messages.ts'
import { draw } from '../model/random.ts'
import type { Best } from './best/best.ts'

const MEMBERS_PER_REPLY = 12
const HIGHEST_PER_REPLY = 8
/** A reply with fewer members is filled up with other peers, so that the search can go on. */
const FEWEST_PER_REPLY = 3

/** The peers that a node can point a search to: its own, or another's. */
export class Leads {
  readonly #context: Context
  readonly #membership: Membership
  readonly #best: Best | undefined

  constructor (context: Context, membership: Membership, best: Best | undefined) {
    this.#context = context
    this.#membership = membership
    this.#best = best
  }

  /** Every peer that the node has an address for. Some come more than once. */
  all (): Entry[] {
    const { directory, view, links } = this.#membership
    const listed = (this.#best?.claims ?? []).map(({ id, addresses, attribute, tie }) =>
      ({ id, addresses, attribute, tie, rank: 1, reached: true }))
    const linked = (links?.all ?? []).flatMap(({ described }) => described?.peer ?? [])
    const firstHand = [...listed, ...linked].filter(({ addresses }) => addresses.length > 0)
    return [...firstHand.map(peer => ({ peer, age: 0 })), ...directory.everyone(), ...view.sample(Infinity)]
  }

  /** @param samePartition - whether the request's slice index means the same here */
  for (request: FindMessage, samePartition: boolean): Entry[] {
    const { ties = [], highest = false, range } = request
    // A counted slice has no ranks of its own, so the highest stand in for its members.
    const counted = range?.lower === 1
    const known = ties.length > 0 || highest || counted ? this.#highestFirst() : []
    const sought = known.filter(({ peer }) => ties.includes(peer.tie))
    const high = highest ? known.filter(this.#unlisted) : []
    const candidates = counted ? known.slice(0, MEMBERS_PER_REPLY) : this.#members(request, samePartition)
    const members = draw(candidates, MEMBERS_PER_REPLY, this.#context.random)
    const others = this.#membership.view.sample(Math.max(0, FEWEST_PER_REPLY - members.length))
    return distinct([...sought, ...high.slice(0, HIGHEST_PER_REPLY), ...members, ...others]).slice(0, MAX_ENTRIES)
  }

  /** The asker has the list of the best already. */
  readonly #unlisted = ({ peer }: Entry): boolean => this.#best?.finished?.list.has(peer.id) !== true

  #highestFirst (): Entry[] {
    return distinct(this.all()).sort((a, b) => compareKeys(b.peer, a.peer))
  }

  #members ({ slice, range }: FindMessage, samePartition: boolean): Entry[] {
    const { directory } = this.#membership
    if (samePartition) return directory.members(slice)
    const { lower = 0, upper = 1 } = range ?? {}
    return directory.everyone().filter(({ peer }) => peer.rank > lower && peer.rank <= upper)
  }
}

function distinct (entries: readonly Entry[]): Entry[] {
  const seen = new Set<string>()
  return entries.filter(({ peer: { id } }) => !seen.has(id) && seen.add(id))
}
