import type { Slice } from '../api/slicer.ts'
import { caller, type Context } from '../model/context.ts'
import { TooManySearchesError } from '../api/errors.ts'
import type { Membership } from '../membership/membership.ts'
import type { Descriptor, FindMessage } from '../model/messages.ts'
import { draw } from '../model/random.ts'
import { Search } from './search.ts'

/** Searches that send requests at one time; the rest wait their turn. */
const ACTIVE_SEARCHES = 3
const MAX_SEARCHES = 1024
const MEMBERS_PER_REPLY = 12
/** A reply with fewer members is filled up with other peers, so that the search can go on. */
const LEADS_PER_REPLY = 3

interface Running {
  readonly search: Search
  readonly finish: (found: Descriptor[]) => void
  begun: boolean
}

/** Runs this node's searches and answers those of others. */
export class Finder {
  readonly #context: Context
  readonly #membership: Membership
  #running: Running[] = []

  constructor (context: Context, membership: Membership) {
    this.#context = context
    this.#membership = membership
  }

  get searching (): boolean {
    return this.#running.length > 0
  }

  /** @returns the function that cancels the search */
  start (slice: Slice, count: number, finish: (found: Descriptor[]) => void): () => void {
    if (this.#running.length >= MAX_SEARCHES) throw new TooManySearchesError(MAX_SEARCHES)
    const running = { search: new Search(this.#context, slice, count), finish, begun: false }
    this.#running.push(running)
    this.#advance()
    return () => {
      this.#running = this.#running.filter(other => other !== running)
    }
  }

  /** A second has passed. Searches run on seconds, not rounds, because someone is waiting. */
  tick (): void {
    for (const { search } of this.#running) search.tick()
    this.#advance()
  }

  receive (from: string, message: FindMessage): void {
    if (!message.reply) {
      this.#answer(from, message)
    } else if (this.#running.some(({ search }) => search.receive(from, message))) {
      if (message.sender !== undefined) this.#membership.directory.add(message.sender, 0)
      this.#advance()
    } else {
      this.#context.counters.refused++
    }
  }

  unreachable (id: string): void {
    for (const { search } of this.#running) search.unreachable(id)
    this.#advance()
  }

  #answer (from: string, { id, slice }: FindMessage): void {
    const { directory, view } = this.#membership
    const { random, settings, borderline } = this.#context
    if (slice < 0 || slice >= settings.partition.slices.length) {
      this.#context.counters.refused++
      return
    }
    const entries = draw(directory.members(slice), MEMBERS_PER_REPLY, random)
    if (entries.length < LEADS_PER_REPLY) entries.push(...view.sample(LEADS_PER_REPLY - entries.length))
    const sender = this.#context.describe()
    const facts = { slice: directory.home, borderline, sender, entries }
    this.#context.send(caller(from), { channel: 'find', reply: true, id, ...facts })
  }

  #advance (): void {
    for (let i = 0; i < Math.min(ACTIVE_SEARCHES, this.#running.length); i++) {
      const running = this.#running[i]
      const { search } = running
      if (!running.begun) {
        running.begun = true
        search.consider(this.#membership.directory.everyone())
        search.consider(this.#membership.view.sample(Infinity))
      }
      if (search.done) {
        this.#running.splice(i--, 1)
        running.finish(search.found)
      } else {
        search.advance()
      }
    }
  }
}
