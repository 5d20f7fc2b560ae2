import type { Peer } from '../../api/transport.ts'
import type { Context } from '../../model/context.ts'
import { compareKeys } from '../../model/key.ts'
import { MAX_NOTES, SHORT_PAGE } from '../../model/limits.ts'
import { FILLING, FORMING, NO_LINK, REVISION, type RosterMessage } from '../../model/messages.ts'
import { type Note, signedNote } from '../../model/note.ts'
import { requestId } from '../../model/random.ts'
import type { Members } from '../../model/ranks.ts'
import type { Notary } from '../../model/signing.ts'

/** Rounds of silence after which a member is given up, unless the node's patience is longer. */
const SILENT_ROUNDS = 3
/** A copy that nobody has answered for in this many such waits is of no use. */
const STALE_WAITS = 3
/** Requests that follow each other at once, in one round. That is enough for a whole roster. */
const REQUESTS_PER_ROUND = 24

const PENDING: Members = { scope: FILLING, notes: [], drift: 0, digest: 0, changes: 0 }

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
  #members: Members | undefined = PENDING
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

  /** The last copy that agreed with a member. */
  get members (): Members | undefined {
    const stale = this.#context.round - this.#heardAt > STALE_WAITS * this.#patience
    return this.following && !stale ? this.#members : undefined
  }

  follow (): void {
    const { following } = this
    const { round } = this.#context
    this.#wantedUntil = round + 1
    if (following) return
    this.#heardAt = round
    this.#members = this.#member && PENDING
    this.turnTo(this.#member)
  }

  /** @param member - undefined while there is none to ask */
  turnTo (member: Peer | undefined): void {
    this.#member = member
    this.#open = undefined
    if (this.following) this.#ask(this.#members === PENDING)
  }

  /** The member that is being asked keeps no roster. */
  doWithout (): void {
    this.turnTo(undefined)
    this.#members = undefined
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
    this.#members = this.members
    this.#heardAt = this.#context.round
    this.#check(message.notes ?? [], (genuine) => {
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

  #check (notes: readonly Note[], done: (genuine: boolean) => void): void {
    const { name } = this.#context.settings
    let unchecked = notes.length + 1
    let allGenuine = true
    const checked = (genuine: boolean): void => {
      allGenuine &&= genuine
      if (--unchecked === 0) done(allGenuine)
    }
    for (const { id, text, signature } of notes) this.#notary.verify(id, signedNote(name, text), signature, checked)
    checked(true)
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
    const before = this.#members
    if (scope === FORMING || scope === FILLING) {
      this.#members = scope === FILLING ? PENDING : undefined
    } else if (digest === this.#digest) {
      const same = before !== PENDING && before?.changes === this.#changes
      this.#members = { scope, notes: same ? before.notes : this.#sorted(), drift, digest, changes: this.#changes }
    } else if (!inventory || notes.length > SHORT_PAGE) {
      this.#ask(true)
    }
  }

  /** A member that lies could list a node twice, or by its farewell. */
  #sorted (): Note[] {
    const admitted = [...this.#notes.values()].filter(({ id, gone }) => !gone && this.#context.admits(id))
    return [...new Map(admitted.map(note => [note.id, note])).values()].sort(compareKeys)
  }
}
