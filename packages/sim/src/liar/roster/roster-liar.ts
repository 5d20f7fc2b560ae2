import type { Peer } from '@p2p-slicer/core'
import {
  doubtMarkOf, HOLDER, type Machine, type Message, NO_LINK, type Note, type Random, requestId, REVISION,
  type RosterMessage, WHOLE
} from '@p2p-slicer/core/internal/simulator'
import { signatureOf } from '../../notary.ts'
import type { Reach } from '../reach.ts'
import type { Means, Page, Trick, TrickMaker } from './trick.ts'

/** Plays tricks on the roster, over its machine's links and over all that its greed wins it. */
export class RosterLiar implements Means {
  readonly id: string
  readonly random: Random
  readonly #machine: Machine
  readonly #reach: Reach
  readonly #greed: number
  readonly #tricks: readonly Trick[]
  /** The links that it holds behind its machine's back. */
  readonly #won = new Map<string, Peer>()
  /** For each peer, the page that it was last offered. */
  readonly #offered = new Map<string, Page>()
  /** The peer whose request it has just answered in its machine's place. */
  #served: string | undefined

  constructor (machine: Machine, reach: Reach, greed: number, tricks: readonly TrickMaker[]) {
    this.id = machine.id
    this.random = reach.random
    this.#machine = machine
    this.#reach = reach
    this.#greed = greed
    this.#tricks = tricks.map(make => make(this))
  }

  get round (): number {
    return this.#machine.round
  }

  get links (): Peer[] {
    const { membership, member } = this.#machine
    const own = membership.links?.all.map(({ peer }) => peer).filter(({ id }) => !this.#won.has(id)) ?? []
    return [...own, ...this.#won.values()].filter(({ id }) => member?.roster.register.tombstones.has(id) !== true)
  }

  get notes (): readonly Note[] {
    const roster = this.#machine.member?.roster
    return roster?.whole === true ? roster.register.sorted : []
  }

  tick (): void {
    for (let call = 1; call < this.#greed; call++) this.#askForLink()
    for (const trick of this.#tricks) trick.tick?.()
  }

  hear (from: string, message: RosterMessage): void {
    if (message.id !== 0 && message.link === NO_LINK) this.#won.delete(from)
    this.#served = undefined
    if (message.wants !== undefined) this.#serve(from, message.wants)
    for (const trick of this.#tricks) trick.hear?.(message)
  }

  forge (to: string, honest: Message): Message | undefined {
    if (honest.channel === 'shuffle' || honest.channel === 'riffle') return this.#keepingLink(to, honest)
    if (honest.channel !== 'roster') return honest
    if (honest.reply && honest.notes !== undefined && to === this.#served) return undefined
    let message: RosterMessage | undefined = this.#coveringGreed(to, honest)
    for (const { censor } of this.#tricks) if (censor !== undefined) message &&= censor(message)
    return message && this.#stamped(message)
  }

  sign (text: (name: string) => string): Uint8Array {
    return signatureOf(this.id, text(this.#machine.settings.name))
  }

  send (to: Peer, body: Partial<RosterMessage>): void {
    const scope = this.#machine.member?.roster.register.scope ?? WHOLE
    const header = { channel: 'roster', revision: REVISION, reply: false, id: 0, link: NO_LINK, scope } as const
    this.#reach.send(to, this.#stamped({ ...header, ...body }))
  }

  heartbeat (to: Peer): void {
    const role = this.#machine.membership.links?.get(to.id)?.role ?? NO_LINK
    this.send(to, { id: requestId(this.random), link: role === NO_LINK ? HOLDER : role })
  }

  offer (to: Peer, page: Page): void {
    this.#offered.set(to.id, page)
    this.send(to, { marks: [...marksOf(page)] })
  }

  #askForLink (): void {
    const peer = this.#reach.pickPeer()
    if (peer === undefined || peer.id === this.id) return
    this.#won.set(peer.id, peer)
    this.heartbeat(peer)
  }

  /** Whatever else is asked for is offered again, and left to the machine. */
  #serve (id: string, wants: readonly number[]): void {
    const { notes = [], doubts = [] } = this.#offered.get(id) ?? {}
    const page = {
      notes: notes.filter(({ mark }) => wants.includes(mark)),
      doubts: doubts.filter(({ mark }) => wants.includes(doubtMarkOf(mark)))
    }
    const served = marksOf(page)
    if (served.size === 0) return
    this.#served = id
    this.send({ id, addresses: [] }, { reply: true, ...page, marks: wants.filter(mark => !served.has(mark)) })
  }

  /** The machine knows nothing of the links that were won, so it misses their peers, doubts them and calls rolls. */
  #coveringGreed (to: string, message: RosterMessage): RosterMessage {
    if (this.#won.size === 0) return message
    if (message.id !== 0) return { ...this.#keepingLink(to, message), roll: undefined }
    return { ...message, doubts: message.doubts?.filter(({ accuser }) => accuser !== this.id) }
  }

  #keepingLink<M extends Pick<RosterMessage, 'link'>> (to: string, message: M): M {
    return message.link === NO_LINK && this.#won.has(to) ? { ...message, link: HOLDER } : message
  }

  #stamped (message: RosterMessage): RosterMessage {
    return this.#tricks.reduce((stamped, { stamp }) => ({ ...stamped, ...stamp?.(stamped) }), message)
  }
}

function marksOf ({ notes = [], doubts = [] }: Page): Set<number> {
  return new Set([...notes.map(({ mark }) => mark), ...doubts.map(({ mark }) => doubtMarkOf(mark))])
}
