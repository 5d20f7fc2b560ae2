import type { Peer } from '../api/transport.ts'
import { caller, type Context } from '../model/context.ts'
import { HOLDER, NARROW, type RosterMessage, type Scope, WHOLE } from '../model/messages.ts'
import type { Note } from '../model/note.ts'
import { pick } from '../model/random.ts'
import type { Estimate } from '../model/ranks.ts'
import type { Notary } from '../model/signing.ts'
import { Agreement } from './agreement.ts'
import { Author } from './author.ts'
import { Clock } from './clock.ts'
import { Courier } from './courier.ts'
import { Doubts } from './doubts.ts'
import { Fetcher } from './fetcher.ts'
import { Gauge } from './gauge.ts'
import { Intake } from './intake.ts'
import { Neighbours } from './neighbours.ts'
import { Pen, type Writer } from './pen.ts'
import { Reading } from './reading.ts'
import { Reception, type ReceptionHost } from './reception.ts'
import { Register } from './register.ts'
import { Rolls } from './rolls.ts'
import { Scoping } from './scope.ts'
import { Watch } from './watch.ts'

/** What the roster needs of the rest of the node. */
export interface RosterHost extends ReceptionHost {
  readonly notary: Notary
  requestBeat (): void
  /** What riffle makes of the node's rank and the network's size, while it runs. */
  guess (): Estimate | undefined
  /** The peer has left, or does not answer. */
  departed (id: string, saidFarewell: boolean): void
  /** The peer is at other addresses now. */
  moved (peer: Peer): void
  /** The peer passes on forgeries. */
  shun (id: string): void
  /** Ends every step, including those that began with a signature. */
  stepped (): void
}

/**
 * Everyone's signed note, kept alike on all nodes by telling the news. docs/roster.md states the nine rules, and each
 * has its class in this folder. This one only carries events between them.
 */
export class Roster {
  readonly register: Register
  readonly reading: Reading
  readonly #context: Context
  readonly #host: RosterHost
  readonly #clock: Clock
  readonly #neighbours: Neighbours
  readonly #agreement = new Agreement()
  readonly #author: Author
  readonly #courier: Courier
  readonly #doubts: Doubts
  readonly #fetcher: Fetcher
  readonly #gauge: Gauge
  readonly #intake: Intake
  readonly #pen: Pen
  readonly #reception: Reception
  readonly #rolls: Rolls
  readonly #scoping: Scoping
  readonly #watch: Watch
  #depth = 0

  constructor (context: Writer, host: RosterHost) {
    this.#context = context
    this.#host = host
    const clock = this.#clock = new Clock(host.requestBeat)
    const register = this.register = new Register(context)
    const neighbours = this.#neighbours = new Neighbours(context, host.links)
    const notary: Notary = {
      sign: (text, done) => { host.notary.sign(text, this.#asStep(done)) },
      verify: (id, text, signature, done) => { host.notary.verify(id, text, signature, this.#asStep(done)) }
    }
    const gauge = this.#gauge = new Gauge(context, neighbours, register)
    const author = this.#author = new Author(context, clock, notary, (note) => { this.#signed(note) })
    const doubts = this.#doubts = new Doubts(context, clock, neighbours, register, notary, {
      signed: (doubt, to) => { courier.passOnDoubt(doubt, { to }) },
      lapsed: (note, witnessed) => { this.#bury(note, witnessed) }
    })
    const courier: Courier = this.#courier = new Courier(context, clock, neighbours, register, doubts)
    const fetcher = this.#fetcher = new Fetcher(clock, neighbours, mark => courier.lacks(mark))
    const watch = this.#watch = new Watch(context, clock, neighbours, register, {
      heartbeat: (to, id) => { neighbours.send(to, this.#reception.heartbeat(id)) },
      missing: (id) => { this.#accuse(id) },
      dead: (id) => { host.departed(id, false) }
    })
    const rolls = this.#rolls = new Rolls(context, clock, neighbours, register, {
      called: () => { this.#watch.tellAll() },
      renew: () => { author.renew() },
      unanswered: (note, afterUpheaval) => {
        if (afterUpheaval) this.#bury(note, false)
        else doubts.question(note)
      }
    })
    const scoping = this.#scoping = new Scoping(context, clock, neighbours, register, {
      guessedSize: () => host.guess()?.size,
      caughtUpWith: neighbour => this.#agreement.compared(neighbour) && this.#fetcher.hasAllOf(neighbour),
      overflowing: () => { this.reading.keepLast() },
      changed: () => { this.#scopeChanged() }
    })
    this.#pen = new Pen(context, { clock, register, author, gauge, scoping, guess: host.guess })
    this.reading = new Reading(context, { clock, neighbours, register, doubts, gauge, rolls, scoping })
    const intake = this.#intake = new Intake(context, { register, author, doubts, courier, fetcher, scoping, notary }, {
      entered: (note, previous) => { this.#entered(note, previous) },
      left: (farewell) => { this.#bury(farewell, true) },
      overwhelmed: () => { this.#rolls.call() },
      forged: ({ id }) => { host.shun(id) }
    })
    const parts = { agreement: this.#agreement, courier, fetcher, gauge, intake, neighbours, register, rolls, scoping }
    this.#reception = new Reception(context, { ...parts, watch }, host)
  }

  get scope (): Scope {
    return this.#neighbours.scope
  }

  get cannotSign (): boolean {
    return this.#author.cannotSign
  }

  /** The marks that are yet to be fetched. */
  get backlog (): number {
    return this.#fetcher.backlog
  }

  tick (elapsed: number): void {
    this.#step(() => {
      this.#intake.tick()
      this.#gauge.tick(elapsed)
      this.#pen.tick()
      this.reading.tick()
      this.#watch.tick()
      this.#scoping.tick()
      this.#rolls.tick()
      if (this.scope === WHOLE && this.#watch.inTouch) this.#doubts.checkOrphans()
    })
  }

  beat (): void {
    this.#step(() => {
      this.#clock.beat()
      this.#author.beat()
      this.#watch.beat()
      this.#doubts.beat(this.#watch.inTouch)
      this.#rolls.beat()
      this.#fetcher.beat()
    })
  }

  /** The node's attribute, labels or slices may have changed. */
  review (): void {
    this.#step(() => { this.#gauge.read() })
  }

  reviewLinks (): void {
    if (this.#neighbours.outdated) this.review()
  }

  /** @returns false for a message that was not asked for, or is not from a link */
  receive (from: string, message: RosterMessage): boolean {
    if (message.id !== 0) this.#host.links.observe(caller(from), message.link, message.revision)
    if (this.#reception.isOldNews(from, message)) return true
    let welcome = false
    this.#step(() => { welcome = this.#reception.receive(from, message) })
    return welcome
  }

  /** A link has ended without a word from its peer. */
  linkLost (id: string): void {
    this.#step(() => {
      this.#rolls.linkLost(id)
      if (this.register.tombstones.has(id)) return
      this.#accuse(id)
      this.#watch.probeAll()
    })
  }

  /** @returns whether the peer is a neighbour, and so will be probed */
  disconnected (id: string): boolean {
    const neighbour = this.#neighbours.get(id)
    if (neighbour !== undefined) this.#step(() => { this.#watch.disconnected(neighbour) })
    return neighbour !== undefined
  }

  /** Sends all links a heartbeat, as what it says of older nodes has changed. */
  tellLinks (): void {
    this.#step(() => { this.#watch.tellAll() })
  }

  /** Says farewell. Should the node start again, it is as a newcomer. */
  leave (): void {
    const { farewell } = this.#author
    if (farewell !== undefined && this.register.own !== undefined) this.#courier.publish(farewell)
    this.resume()
  }

  /** The node was not running, and has missed the news. */
  resume (): void {
    this.#neighbours.forget()
    this.#author.abandonSigning()
    this.#forget()
    this.reading.estimate = undefined
  }

  /** A member to make a link to. Nodes are watched by those that they have dialled, so a watcher can be dialled. */
  suggestLink (usable: (id: string) => boolean): Peer | undefined {
    if (this.scope !== WHOLE) return undefined
    const { sorted } = this.register
    const watchers = new Set(sorted.map(({ watcher }) => watcher))
    const dialable = sorted.filter(({ tie, addresses }) => watchers.has(tie) && addresses.length > 0)
    return pick(dialable.filter(({ id }) => usable(id)), this.#context.random)
  }

  /** Steps nest where a signature comes at once. What follows from them is worked out once, when the outermost ends. */
  #step (action: () => void): void {
    if (this.#depth++ === 0) this.#followLinks()
    action()
    if (this.#depth === 1) this.#conclude()
    if (--this.#depth === 0) this.#host.stepped()
  }

  #asStep<T> (done: (result: T) => void): (result: T) => void {
    return (result) => { this.#step(() => { done(result) }) }
  }

  #conclude (): void {
    this.#followLinks()
    const watcher = this.#watch.chooseWatcher()
    this.#scoping.review(this.#fetcher.backlog)
    const knowsDrift = this.#gauge.review(this.#scoping.filled)
    if (watcher !== undefined && knowsDrift) this.#pen.review(watcher.link.tie)
    this.#courier.flush()
    this.reading.review()
  }

  #followLinks (): void {
    if (!this.#neighbours.outdated) return
    const had = this.#neighbours.all.length
    for (const neighbour of this.#neighbours.update()) {
      // The guest waits, or its heartbeat could overtake the answer that makes the link.
      if (neighbour.link.role === HOLDER) this.#watch.probe(neighbour)
    }
    if (had > 0 && this.#neighbours.all.length === 0) this.#forget()
  }

  /** Notes that nobody keeps fresh are worse than none. The next neighbour will tell them anew. */
  #forget (): void {
    this.reading.keepLast()
    this.register.clear()
    this.#fetcher.clear()
    this.#rolls.forget()
    this.#scoping.forget()
  }

  #signed (note: Note): void {
    const previous = this.register.own
    this.register.put(note)
    this.#courier.publish(note)
    if (note.attribute !== previous?.attribute) this.reading.moved()
    if (previous === undefined) this.#scoping.memberCame()
    if (this.scope === NARROW) this.register.keepHighest(this.#scoping.few)
  }

  #entered (note: Note, previous: Note | undefined): void {
    if (previous === undefined) {
      this.#scoping.memberCame()
      this.reading.memberCame()
      return
    }
    if (note.attribute !== previous.attribute) {
      this.#pen.heardOfMove()
      this.reading.memberMoved()
    }
    if (note.addresses.join() !== previous.addresses.join()) this.#host.moved(note)
  }

  #accuse (id: string): void {
    const note = this.register.of(id)
    if (note !== undefined) this.#doubts.accuse(note)
  }

  /** @param witnessed - without a witness, the node may only be beyond a split, and its address is a way back */
  #bury (note: Note, witnessed: boolean): void {
    // The last survivor keeps what it knew.
    if (this.register.size === 2) this.reading.keepLast()
    this.register.bury(note)
    this.reading.memberWent()
    if (!witnessed) return
    this.#rolls.memberLost(note.id)
    this.#host.departed(note.id, note.gone)
  }

  #scopeChanged (): void {
    if (this.scope === WHOLE) return
    if (this.scope === NARROW) this.#fetcher.clear()
    for (const neighbour of this.#neighbours.all) this.#agreement.restart(neighbour)
    this.#watch.tellAll()
  }
}
