import type { Peer } from '../api/transport.ts'
import { Chart } from '../model/chart.ts'
import type { Context } from '../model/context.ts'
import { compareNodes } from '../model/key.ts'
import { MAX_NOTES, SHORT_PAGE } from '../model/limits.ts'
import { FILLING, FORMING, NO_LINK, REVISION, type RosterMessage, WHOLE } from '../model/messages.ts'
import type { Note } from '../model/note.ts'
import { requestId } from '../model/random.ts'
import type { Notary } from '../model/signing.ts'
import { checkAll } from './signatures.ts'

/** Rounds of silence after which a member is given up, unless the node's patience is longer. */
const SILENT_ROUNDS = 3
/** A copy that nobody has answered for in this many such waits is of no use. */
const STALE_WAITS = 3
/** Requests that follow each other at once, in one round. That is enough for a whole roster. */
const REQUESTS_PER_ROUND = 24

/** A copy that has yet to agree with a member. */
const PENDING = 'pending'

type Copy = Chart | typeof PENDING | undefined

/**
 * An observer's copy of a member's roster, kept only while a watch or a search reads it. The member keeps nothing: each
 * request lists what the copy has, so any other member can go on from there.
 */
export class Mirror {
  readonly #context: Context
  readonly #notary: Notary
  readonly #giveUp: (id: string) => void
  /** By mark. They include the peers that this node does not admit, or the digests would never agree. */
  readonly #notes = new Map<number, Note>()
  #member: Peer | undefined
  #copy: Copy = PENDING
  #digest = 0
  #changes = 0
  #wantedUntil = -1
  #heardAt = 0
  #requests = 0
  #open: { readonly id: number, readonly inventory: boolean, readonly since: number, checking?: true } | undefined

  /** @param giveUp - the member is silent, or passes on forgeries */
  constructor (context: Context, notary: Notary, giveUp: (id: string) => void) {
    this.#context = context
    this.#notary = notary
    this.#giveUp = giveUp
  }

  get following (): boolean {
    return this.#context.round <= this.#wantedUntil
  }

  /** Whether a copy is on its way. */
  get pending (): boolean {
    return this.#current === PENDING
  }

  /** The last copy that agreed with a member. */
  get chart (): Chart | undefined {
    const copy = this.#current
    return copy === PENDING ? undefined : copy
  }

  /** Undefined where there is none to be had. */
  get #current (): Copy {
    const stale = this.#context.round - this.#heardAt > STALE_WAITS * this.#patience
    if (!this.following || stale) return undefined
    const { partition } = this.#context.settings
    if (this.#copy instanceof Chart && this.#copy.partition !== partition) {
      this.#copy = new Chart({ ...this.#copy, partition })
    }
    return this.#copy
  }

  follow (): void {
    const { following } = this
    const { round } = this.#context
    this.#wantedUntil = round + 1
    if (following) return
    this.#heardAt = round
    this.#copy = this.#member && PENDING
    this.turnTo(this.#member)
  }

  /** @param member - undefined while there is none to ask */
  turnTo (member: Peer | undefined): void {
    this.#member = member
    this.#open = undefined
    if (this.following) this.#ask(this.#copy === PENDING)
  }

  /** The member that is being asked keeps no roster. */
  doWithout (): void {
    this.turnTo(undefined)
    this.#copy = undefined
  }

  tick (): void {
    const member = this.#member
    const open = this.#open
    this.#requests = 0
    if (!this.following || member === undefined) return
    if (open === undefined) {
      this.#ask(false)
      return
    }
    // A page takes longer than a heartbeat, and is too large to ask for twice.
    const limit = this.#patience * (open.inventory ? 2 : 1)
    if (this.#context.round - open.since >= limit) this.#giveUp(member.id)
    else if (!open.inventory) this.#send(member, open)
  }

  /** @returns false for a message that was not asked for */
  receive (from: string, message: RosterMessage): boolean {
    const open = this.#open
    if (!message.reply || from !== this.#member?.id || message.id !== open?.id || open.checking === true) return false
    open.checking = true
    // A copy that has gone stale must agree anew.
    this.#copy = this.#current
    this.#heardAt = this.#context.round
    checkAll(this.#notary, this.#context.settings.name, { notes: message.notes ?? [], doubts: [] }, (genuine) => {
      if (this.#open !== open) return
      this.#open = undefined
      if (genuine && this.#enter(message)) this.#conclude(message)
      else this.#giveUp(from)
    })
    return true
  }

  get #patience (): number {
    return Math.max(SILENT_ROUNDS, this.#context.patience)
  }

  #ask (inventory: boolean): void {
    if (this.#member === undefined || this.#requests++ >= REQUESTS_PER_ROUND) return
    this.#open = { id: requestId(this.#context.random), inventory, since: this.#context.round }
    this.#send(this.#member, this.#open)
  }

  #send (member: Peer, { id, inventory }: { id: number, inventory: boolean }): void {
    const header = { channel: 'roster', revision: REVISION, reply: false, id, link: NO_LINK, scope: FORMING } as const
    this.#context.send(member, inventory ? { ...header, inventory, marks: [...this.#notes.keys()] } : header)
  }

  /** @returns false if that would make more notes than a roster has */
  #enter ({ marks: gone = [], notes = [] }: RosterMessage): boolean {
    for (const mark of gone) if (this.#notes.delete(mark)) this.#count(mark)
    for (const note of notes) {
      if (this.#notes.has(note.mark)) continue
      if (this.#notes.size >= MAX_NOTES) return false
      this.#notes.set(note.mark, note)
      this.#count(note.mark)
    }
    return true
  }

  #count (mark: number): void {
    this.#digest = (this.#digest ^ mark) >>> 0
    this.#changes++
  }

  #conclude ({ scope, digest = 0, drift = 0, inventory = false, notes = [] }: RosterMessage): void {
    const before = this.#copy
    if (scope === FORMING || scope === FILLING) {
      this.#copy = scope === FILLING ? PENDING : undefined
    } else if (digest === this.#digest) {
      const { partition, margin } = this.#context.settings
      const changes = this.#changes
      const sorted = before !== PENDING && before?.changes === changes ? before.notes : this.#sorted()
      this.#copy = new Chart({ notes: sorted, changes, whole: scope === WHOLE, drift, partition, margin })
    } else if (!inventory || notes.length > SHORT_PAGE) {
      this.#ask(true)
    }
  }

  /** A member that lies could list a node twice, or by its farewell. */
  #sorted (): Note[] {
    const admitted = [...this.#notes.values()].filter(({ id, gone }) => !gone && this.#context.admits(id))
    return [...new Map(admitted.map(note => [note.id, note])).values()].sort(compareNodes)
  }
}
