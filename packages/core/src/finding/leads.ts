import type { Membership } from '../membership/membership.ts'
import { compareKeys } from '../model/key.ts'
import { MAX_ENTRIES } from '../model/limits.ts'
import type { Descriptor, Entry, FindMessage } from '../model/messages.ts'
import { draw } from '../model/random.ts'
import { fewFor } from '../model/shortlist.ts'
import type { Seeker } from './seeker.ts'

const MEMBERS_PER_REPLY = 12
const HIGHEST_PER_REPLY = 8
/** A reply with fewer members is filled up with other peers, so that the search can go on. */
const FEWEST_PER_REPLY = 3

/** The peers that a node can point a search to: its own, or another's. */
export class Leads {
  readonly #context: Seeker
  readonly #membership: Membership

  constructor (context: Seeker, membership: Membership) {
    this.#context = context
    this.#membership = membership
  }

  /** Every peer that the node has an address for. Some come more than once. */
  all (): Entry[] {
    const { directory, view, links } = this.#membership
    const linked = (links?.all ?? []).flatMap(({ described }) => described?.peer ?? [])
    return [...this.#listed(), ...freshEntries(linked), ...directory.everyone(), ...view.sample(Infinity)]
  }

  /** @param samePartition - whether the request's slice index means the same here */
  for (request: FindMessage, samePartition: boolean): Entry[] {
    const { ties = [], highest = false, range } = request
    // A counted slice has no ranks of its own, so the highest stand in for its members.
    const counted = range?.lower === 1
    const known = highest || counted ? this.#highestFirst() : []
    const sought = ties.length === 0 ? [] : this.all().filter(({ peer }) => ties.includes(peer.tie))
    const high = highest ? this.#unlisted(known) : []
    const seated = known.slice(0, Math.max(MEMBERS_PER_REPLY, this.#context.settings.partition.seats))
    const candidates = counted ? seated : this.#members(request, samePartition)
    const members = draw(candidates, MEMBERS_PER_REPLY, this.#context.random)
    const others = this.#membership.view.sample(Math.max(0, FEWEST_PER_REPLY - members.length))
    return distinct([...sought, ...high.slice(0, HIGHEST_PER_REPLY), ...members, ...others]).slice(0, MAX_ENTRIES)
  }

  /** The asker has the list of the best already. */
  #unlisted (entries: readonly Entry[]): Entry[] {
    const { knowledge, settings } = this.#context
    const listed = new Set(knowledge.listed().slice(-fewFor(settings.partition)).map(({ tie }) => tie))
    return entries.filter(({ peer }) => !listed.has(peer.tie))
  }

  #listed (): Entry[] {
    return freshEntries(this.#context.knowledge.listed()).filter(({ peer }) => peer.id !== this.#context.id)
  }

  #highestFirst (): Entry[] {
    return distinct(this.all()).sort((a, b) => compareKeys(b.peer, a.peer))
  }

  #members ({ slice, range }: FindMessage, samePartition: boolean): Entry[] {
    const { directory } = this.#membership
    const { knowledge, bounds, settings } = this.#context
    const complete = knowledge.kind === 'everyone'
    if (samePartition && !complete) return directory.members(slice)
    const { lower = 0, upper = 1 } = (samePartition ? bounds.rangeOf(settings.partition.slices[slice]) : range) ?? {}
    const known = complete ? this.#listed() : directory.everyone()
    return known.filter(({ peer }) => peer.rank > lower && peer.rank <= upper)
  }
}

function freshEntries (peers: readonly Descriptor[]): Entry[] {
  return peers.filter(({ addresses }) => addresses.length > 0).map(peer => ({ peer, age: 0 }))
}

function distinct (entries: readonly Entry[]): Entry[] {
  const seen = new Set<string>()
  return entries.filter(({ peer: { id } }) => !seen.has(id) && seen.add(id))
}
