import type { Peer } from '../api/transport.ts'
import { caller } from '../model/context.ts'
import { FILLING, HOLDER, NARROW, type RosterMessage, WHOLE } from '../model/messages.ts'
import type { Note } from '../model/note.ts'
import { Acquaintances } from './acquaintances.ts'
import { Agreement } from './agreement.ts'
import { Author } from './author.ts'
import { Churn } from './churn.ts'
import { Courier } from './courier.ts'
import { Doubts } from './doubts.ts'
import type { Draft, Emit, RosterEffect, RosterEvent } from './events.ts'
import { Fetcher } from './fetcher.ts'
import { Gauge } from './gauge.ts'
import { Intake } from './intake.ts'
import { Neighbours } from './neighbours.ts'
import { Pen } from './pen.ts'
import { Reading } from './reading.ts'
import { Reception } from './reception.ts'
import { Register } from './register.ts'
import { Rolls } from './rolls.ts'
import { Scoping } from './scope.ts'
import type { Self, Surroundings } from './self.ts'
import { GRACE, SPREAD } from './timing.ts'
import { Watch } from './watch.ts'

/** A newcomer cannot tell how long the others have been there, so they count for little. */
const DOWNLOADED = 0.3

/**
 * Everyone's signed note, kept alike on all nodes by telling the news. An event goes in, and effects come out.
 * docs/roster.md states the nine rules, and each has its class in this folder. This one carries events between them.
 */
export class Roster {
  readonly register: Register
  readonly reading: Reading
  readonly pen: Pen
  /** Count the signs that others may have given this node up, and the members that are back after it gave them up. */
  readonly signs = { givenUp: 0, returned: 0 }
  readonly #self: Self
  readonly #surroundings: Surroundings
  readonly #neighbours: Neighbours
  readonly #acquaintances: Acquaintances
  readonly #agreement = new Agreement()
  readonly #author: Author
  readonly #churn: Churn
  readonly #courier: Courier
  readonly #doubts: Doubts
  readonly #fetcher: Fetcher
  readonly #gauge: Gauge
  readonly #intake: Intake
  readonly #reception: Reception
  readonly #rolls: Rolls
  readonly #scoping: Scoping
  readonly #watch: Watch
  #effects: RosterEffect[] = []
  readonly #emit: Emit = (effect) => { this.#effects.push(effect) }

  constructor (self: Self, surroundings: Surroundings) {
    this.#self = self
    this.#surroundings = surroundings
    const emit = this.#emit
    const agreement = this.#agreement
    const register = this.register = new Register(self)
    const neighbours = this.#neighbours = new Neighbours(self, surroundings.links, register, emit)
    const gauge = this.#gauge = new Gauge(self, neighbours, register)
    const author = this.#author = new Author(self, emit)
    const doubts = this.#doubts = new Doubts(self, neighbours, register, emit, {
      taken: (note) => { this.#askIfNext(note) },
      lapsed: (note, witnessed) => { this.#bury(note, witnessed) }
    })
    const courier = this.#courier = new Courier(self, neighbours, register, doubts)
    const fetcher = this.#fetcher = new Fetcher(self.clock, neighbours, mark => courier.lacks(mark))
    const watch = this.#watch = new Watch(self, neighbours, register, {
      heartbeat: (to, id) => { neighbours.send(to, this.#reception.heartbeat(to.id, id)) },
      missing: (id) => { this.#accuse(id) },
      dead: (id) => { emit({ kind: 'departed', id, saidFarewell: false }) }
    })
    const rolls = this.#rolls = new Rolls(self, neighbours, register, {
      called: () => { watch.tellAll() },
      renew: () => { author.renew() },
      unanswered: (note, afterUpheaval) => {
        if (afterUpheaval) this.#bury(note, false)
        else doubts.question(note)
      }
    })
    const scoping = this.#scoping = new Scoping(self, neighbours, register, {
      guessedSize: () => surroundings.guess()?.size,
      caughtUpWith: neighbour => agreement.compared(neighbour) && fetcher.hasAllOf(neighbour),
      overflowing: () => { this.reading.keepLast() },
      changed: () => { this.#scopeChanged() }
    })
    const churn = this.#churn = new Churn(rolls)
    const pen = this.pen = new Pen(self, { register, author, gauge, scoping, guess: surroundings.guess })
    this.reading = new Reading(self, { churn, neighbours, register, doubts, gauge, pen, scoping })
    const intake = this.#intake = new Intake(self, { register, author, doubts, courier, fetcher, emit }, {
      entering: (note) => { this.#entering(note) },
      left: (farewell) => { this.#bury(farewell, true) },
      doubted: () => { this.signs.givenUp++ },
      overwhelmed: () => { rolls.call() },
      readmitted: () => { this.#compareAnew() }
    })
    const parts = { agreement, courier, fetcher, gauge, intake, neighbours, register, rolls, scoping, watch }
    this.#reception = new Reception(self, { ...parts, emit }, surroundings)
    this.#acquaintances = new Acquaintances(self, register)
  }

  /** Whether it is on its way to having everyone, has everyone, or has overflowed. Else it has only just begun. */
  get filling (): boolean {
    return this.register.scope === FILLING
  }

  get whole (): boolean {
    return this.register.scope === WHOLE
  }

  get narrow (): boolean {
    return this.register.scope === NARROW
  }

  /** The members that the node is in touch with, itself included. */
  get touch (): number {
    return this.#watch.touch
  }

  /** In beats: the time for a note to reach everyone, and for its author to answer a doubt. */
  get spreadTime (): number {
    return this.#neighbours.beatsOf(SPREAD)
  }

  get grace (): number {
    return this.#neighbours.beatsOf(GRACE)
  }

  get cannotSign (): boolean {
    return this.#author.cannotSign
  }

  /** The marks that are yet to be fetched. */
  get backlog (): number {
    return this.#fetcher.backlog
  }

  /** Whether the links have changed since the last event. */
  get outdated (): boolean {
    return this.#neighbours.outdated
  }

  hasNeighbour (id: string): boolean {
    return this.#neighbours.get(id) !== undefined
  }

  /** Most messages offer what another neighbour has brought already, and are not worth an event. */
  isOldNews (from: string, message: RosterMessage): boolean {
    return this.#reception.isOldNews(from, message)
  }

  /** A member to make a link to. */
  suggestLink (usable: (id: string) => boolean): Peer | undefined {
    return this.whole ? this.#acquaintances.suggest(usable, this.#surroundings.links.needy) : undefined
  }

  /** The only way to change a roster. Nothing outside it runs before this has returned. */
  handle (event: RosterEvent): RosterEffect[] {
    this.#effects = []
    if (event.kind === 'message' && event.message.id !== 0) {
      // Such a heartbeat mostly ends the link, too.
      if (event.message.buried === true && this.hasNeighbour(event.from)) this.signs.givenUp++
      this.#surroundings.links.observe(caller(event.from), event.message.link, event.message.revision)
    }
    if (event.kind === 'leave' || event.kind === 'resume') {
      this.#startAfresh(event.kind === 'leave')
    } else {
      this.#followLinks()
      this.#dispatch(event)
      this.#conclude()
    }
    return this.#effects
  }

  #dispatch (event: RosterEvent): void {
    switch (event.kind) {
      case 'round': return this.#tick(event.elapsed)
      case 'beat': return this.#beat()
      case 'change': return this.#gauge.read()
      case 'message': return this.#reception.receive(event.from, event.message)
      case 'signed': return this.#signed(event.draft, event.signature)
      case 'checked': return this.#intake.checked(event.batch, event.genuine, this.#neighbours.get(event.batch.from))
      case 'link lost': return this.#linkLost(event.id)
      case 'disconnected': return this.#watch.disconnected(event.id)
      case 'refused': return this.#doubts.hasten(this.register.of(event.id))
      case 'older nodes': return this.#watch.tellAll()
    }
  }

  /** Each step needs those before it: a note names the watcher, and is written for a scope and with a drift. */
  #conclude (): void {
    this.#followLinks()
    const watcher = this.#watch.chooseWatcher()
    this.#scoping.review(this.#fetcher.backlog)
    const knowsDrift = this.#gauge.review(this.#scoping.filled)
    if (watcher !== undefined && knowsDrift) this.pen.review(watcher.link.tie)
    this.#courier.flush()
    this.#watch.keepPulse()
    this.reading.review()
  }

  #tick (elapsed: number): void {
    this.#intake.tick()
    this.#gauge.tick(elapsed)
    this.pen.tick()
    this.#churn.tick()
    this.#watch.tick()
    this.#scoping.tick()
    this.#rolls.tick()
    if (this.whole && this.#watch.inTouch) this.#doubts.checkOrphans()
  }

  #beat (): void {
    this.#author.beat()
    this.#watch.beat()
    this.#doubts.beat(this.#watch.inTouch)
    this.#rolls.beat()
    this.#fetcher.beat()
  }

  #linkLost (id: string): void {
    // A node that has no notes to lose, as after a sleep, has nothing that a roll would mend.
    if (this.#scoping.filled) this.#rolls.linkLost(id)
    if (this.register.tombstones.has(id)) return
    this.#accuse(id)
    this.#watch.probeAll()
  }

  /** Should the node start again, it is as a newcomer. */
  #startAfresh (sayFarewell: boolean): void {
    const { farewell } = this.#author
    if (sayFarewell && farewell !== undefined && this.register.own !== undefined) this.#courier.publish(farewell)
    this.#neighbours.forget()
    this.#author.abandonSigning()
    this.#forget()
    this.reading.estimate = undefined
    this.reading.review()
  }

  #followLinks (): void {
    if (!this.#neighbours.outdated) return
    const had = this.#neighbours.all.length
    for (const neighbour of this.#neighbours.update()) {
      // The guest waits, or its heartbeat could overtake the answer that makes the link.
      if (neighbour.link.role === HOLDER) this.#watch.probe(neighbour)
    }
    if (had === 0 || this.#neighbours.all.length > 0) return
    this.#emit({ kind: 'stranded', members: this.#acquaintances.dialable() })
    this.#forget()
  }

  /** Notes that nobody keeps fresh are worse than none. The next neighbour will tell them anew. */
  #forget (): void {
    this.reading.keepLast()
    this.register.clear()
    this.#fetcher.clear()
    this.#rolls.forget()
    this.#scoping.forget()
    this.signs.givenUp++
  }

  #signed (draft: Draft, signature: Uint8Array): void {
    if ('statement' in draft) {
      const note = this.#author.signed(draft.statement, signature)
      if (note !== undefined) this.#publish(note)
      return
    }
    const doubt = { ...draft.doubt, signature }
    const to = draft.holder === undefined ? undefined : this.#neighbours.get(draft.holder)
    const isNews = draft.holder === undefined ? this.#doubts.signed(doubt) : to !== undefined
    if (isNews) this.#courier.passOnDoubt(doubt, { to })
  }

  #publish (note: Note): void {
    const previous = this.register.own
    const seat = this.reading.chart?.seatOf(note.id)
    this.register.put(note)
    this.#courier.publish(note)
    if (note.attribute !== previous?.attribute || this.reading.chart?.seatOf(note.id) !== seat) this.reading.claimed()
    if (previous === undefined) this.#scoping.memberCame()
  }

  #entering (note: Note): void {
    const previous = this.register.of(note.id)
    if (previous === undefined) {
      if (this.register.departures.get(note.id) === 'failed') this.signs.returned++
      this.#churn.count(this.filling ? DOWNLOADED : 1)
      this.#scoping.memberCame()
      this.reading.memberCame()
      return
    }
    this.pen.heard(note, previous)
    if (note.attribute !== previous.attribute) this.#churn.count(0)
    if (note.addresses.join() !== previous.addresses.join()) this.#emit({ kind: 'moved', peer: note })
  }

  #accuse (id: string): void {
    const note = this.register.of(id)
    if (note !== undefined) this.#doubts.accuse(note)
  }

  /** The node that would succeed a holder at work asks that itself, as a refused dial spares most of the grace. */
  #askIfNext (note: Note): void {
    const atWork = note.stance.working.length > 0
    if (!atWork || this.reading.chart?.seating.succeeds(this.#self.id, note.id) !== true) return
    const neighbour = this.#neighbours.get(note.id)
    if (neighbour === undefined) this.#emit({ kind: 'call', peer: note })
    else this.#watch.tell(neighbour)
  }

  /** @param witnessed - without a witness, the node may only be beyond a split, and its address is a way back */
  #bury (note: Note, witnessed: boolean): void {
    // The last survivor keeps what it knew.
    if (this.register.size === 2) this.reading.keepLast()
    this.register.bury(note)
    this.#churn.count(-1)
    if (!witnessed) return
    this.#rolls.memberLost(note.id)
    this.#emit({ kind: 'departed', id: note.id, saidFarewell: note.gone })
  }

  #scopeChanged (): void {
    if (this.whole) return
    if (this.narrow) this.#fetcher.clear()
    this.#compareAnew()
  }

  #compareAnew (): void {
    for (const neighbour of this.#neighbours.all) this.#agreement.restart(neighbour)
    this.#watch.tellAll()
  }
}
