import type { Links } from '../membership/links.ts'
import type { Claim } from '../model/claim.ts'
import { caller, type Context } from '../model/context.ts'
import type { Key } from '../model/key.ts'
import type { RiffleMessage } from '../model/messages.ts'
import type { Estimate } from '../model/ranks.ts'
import { neededFor } from '../model/shortlist.ts'
import type { Notary } from '../model/signing.ts'
import { ClaimGossip } from './claim-gossip.ts'
import { ClaimList } from './claim-list.ts'

/** Exchanges after which an epoch's list has had time to reach this node. */
const ENOUGH_EXCHANGES = 8
/** A node that keeps missing that is better off with its rank than with an old list. A newcomer misses three. */
const MAX_MISSED_EPOCHS = 4
/** A node claims a place if it may be among this many times as many as are listed, so that crashes leave no gap. */
const RESERVE = 2
const DEVIATIONS = 3
/** Such a reserve waits this many exchanges. By then the list is mostly full, and a needless claim goes nowhere. */
const RESERVE_EXCHANGES = 14

/** `contends` says whether some seat is open to the node, by its availability, its address and its labels. */
export type Claimant = Context & { readonly contends: boolean }

/** A list with this node's key as it was in that epoch, whether it claimed or not. */
export interface EpochList {
  readonly list: ClaimList
  own: Key | undefined
}

/**
 * Keeps the list of the best peers, which gives the seats where some node has no roster. In each epoch the highest few
 * claim their places anew, and partners merge their lists.
 */
export class Best {
  /** That of the last epoch that this node saw through, or else a borrowed one. */
  finished: EpochList | undefined
  readonly #context: Claimant
  readonly #source: { readonly estimate: Estimate | undefined }
  readonly #links: Links
  readonly #gossip: ClaimGossip
  #running: EpochList
  /** Whether every node may claim in the running epoch, because the last one's list was not filled. */
  #open = false
  #claimed = false
  #exchanges = 0
  #missedEpochs = 0
  /** The request that is being answered, if it has a digest. */
  #answering: Pick<RiffleMessage, 'id' | 'epoch' | 'digest'> | undefined

  constructor (context: Claimant, source: { readonly estimate: Estimate | undefined }, links: Links, notary: Notary) {
    this.#context = context
    this.#source = source
    this.#links = links
    this.#gossip = new ClaimGossip(context, notary)
    this.#running = { list: new ClaimList(-1, 0), own: undefined }
  }

  get claims (): readonly Claim[] {
    return this.finished?.list.claims ?? []
  }

  get busy (): boolean {
    return this.#gossip.busy
  }

  get capacity (): number {
    return neededFor(this.#context.settings.partition)
  }

  /** A census has the best anyway. Only seats need their signatures. */
  get needed (): boolean {
    const { estimate } = this.#source
    return this.#context.settings.partition.seats > 0 || (estimate !== undefined && estimate.exact !== true)
  }

  /** Whether this node would be on the list, were it high enough. A search has no use for one without addresses. */
  get eligible (): boolean {
    const { settings, contends } = this.#context
    return this.needed && (settings.partition.seats > 0 ? contends : this.#context.describe().addresses.length > 0)
  }

  forget (): void {
    this.finished = undefined
    this.#missedEpochs = 0
    this.#exchanges = 0
  }

  /** Adds the list's part to a riffle message that is about to leave. */
  decorate (message: RiffleMessage): RiffleMessage {
    if (message.best !== undefined) return message
    if (message.epoch !== this.#running.list.epoch) this.#begin(message.epoch)
    const { list } = this.#running
    if (message.summary !== undefined && this.finished !== undefined) {
      const { list: lent } = this.finished
      return { ...message, best: { epoch: lent.epoch, claims: lent.missingFrom([]) } }
    }
    if (message.state === undefined) return message
    this.#claimIfHigh()
    if (!message.reply) return this.needed ? { ...message, digest: list.digest } : message
    const request = this.#answering
    if (request?.id !== message.id || request.epoch !== list.epoch || request.digest === list.digest) return message
    return { ...message, best: { epoch: list.epoch, marks: list.marks, cut: list.cut, claims: [] } }
  }

  /** Call before the algorithm has the request, which it answers at once. */
  receiveRequest ({ id, epoch, digest, state }: RiffleMessage): void {
    this.#answering = digest === undefined ? undefined : { id, epoch, digest }
    if (state !== undefined) this.#exchanges++
  }

  /** Call with a reply that was asked for. */
  receiveReply (from: string, { state, summary, best }: RiffleMessage): void {
    if (state !== undefined) this.#exchanges++
    if (best === undefined) return
    const { list } = this.#running
    if (summary !== undefined) this.#borrow(from, best.epoch, best.claims)
    else if (best.epoch === list.epoch) this.#gossip.offer(this.#links.get(from)?.peer ?? caller(from), list, best)
  }

  /** Takes a message that carries nothing but claims. */
  receiveClaims (from: string, { reply, best }: RiffleMessage): void {
    const { list } = this.#running
    if (best?.epoch !== list.epoch) return
    if (reply) this.#gossip.take(from, list, best.claims)
    else this.#gossip.answer(from, list, best)
  }

  #borrow (from: string, epoch: number, claims: readonly Claim[]): void {
    const held = this.finished?.list
    const later = held === undefined || ((epoch - held.epoch) | 0) > 0
    // An observer has no list of its own to keep, and its network may have started over.
    const replaces = later || (this.#context.settings.observer && epoch !== held.epoch)
    if (replaces) this.finished = { list: new ClaimList(epoch, this.capacity), own: undefined }
    if (this.finished?.list.epoch === epoch) this.#gossip.take(from, this.finished.list, claims)
  }

  #begin (epoch: number): void {
    const seenThrough = this.#exchanges >= ENOUGH_EXCHANGES
    this.#missedEpochs = seenThrough ? 0 : this.#missedEpochs + 1
    if (seenThrough) this.finished = this.#running
    if (this.#missedEpochs > MAX_MISSED_EPOCHS) this.forget()
    this.#open = this.#hasGaps
    this.#running = { list: new ClaimList(epoch, this.capacity), own: this.#context.key }
    this.#claimed = false
    this.#exchanges = 0
  }

  /** Whether the last list was short although the network has enough nodes to fill it. */
  get #hasGaps (): boolean {
    const list = this.finished?.list
    const size = this.#source.estimate?.size ?? Infinity
    return this.needed && list !== undefined && list.claims.length < Math.min(list.capacity, size)
  }

  #claimIfHigh (): void {
    if (this.#claimed || !this.#claimIsDue() || !this.eligible) return
    this.#claimed = true
    this.#running.own = this.#context.key
    this.#gossip.claim(this.#running.list)
  }

  #claimIsDue (): boolean {
    const { estimate } = this.#source
    if (!this.needed) return false
    // A census can be padded with invented peers, so in a small network all claim.
    if (this.#open || estimate === undefined || estimate.exact === true) return true
    const cut = this.finished?.list.cut
    const { rank, deviation, size = Infinity } = estimate
    const highByRank = 1 - rank <= RESERVE * this.capacity / size + DEVIATIONS * deviation
    if (highByRank && (cut === undefined || this.#exchanges >= RESERVE_EXCHANGES)) return true
    return this.#context.key.attribute > (cut ?? Infinity) || this.#wasListed
  }

  get #wasListed (): boolean {
    return this.finished?.list.has(this.#context.id) ?? false
  }
}
