import type { Peer } from '../api/transport.ts'
import { BoundedMap } from '../model/bounded-map.ts'
import { type Claim, claimText, makeClaim } from '../model/claim.ts'
import { caller, type Context } from '../model/context.ts'
import { type BestPart, NO_LINK, REVISION } from '../model/messages.ts'
import type { Notary } from '../model/signing.ts'
import type { ClaimList } from './claim-list.ts'

/** Signatures that may be under check at once. A claim that finds no room comes again with a later exchange. */
const MAX_CHECKS = 256
const MAX_FORGERS = 64

/**
 * Brings the lists of two partners into agreement. A riffle request carries a digest. Only where that differs does the
 * reply say which claims its sender has, and two further messages then carry the missing ones, one each way.
 */
export class ClaimGossip {
  readonly #context: Context
  readonly #notary: Notary
  readonly #checking = new Set<string>()
  /** The last epoch in which each peer passed on a false claim. An honest one checks before it does. */
  readonly #forgers = new BoundedMap<string, number>(MAX_FORGERS)

  constructor (context: Context, notary: Notary) {
    this.#context = context
    this.#notary = notary
  }

  /** Signs this node's own claim, and enters it. */
  claim (list: ClaimList): void {
    const { id, addresses, attribute } = this.#context.describe()
    const text = claimText(this.#context.settings.name, list.epoch, { id, addresses, attribute })
    this.#notary.sign(text, (signature) => { list.add(makeClaim({ id, addresses }, attribute, signature)) })
  }

  /** Tells the partner, whose reply has said what it has, what it lacks and what this node has. */
  offer (to: Peer, list: ClaimList, theirs: BestPart): void {
    const claims = list.missingFrom(theirs.marks ?? [], theirs.cut)
    this.#send(to, false, { epoch: list.epoch, marks: list.marks, cut: list.cut, claims })
  }

  /** Takes an offer, and returns the favour. */
  answer (from: string, list: ClaimList, theirs: BestPart): void {
    const claims = list.missingFrom(theirs.marks ?? [], theirs.cut)
    this.take(from, list, theirs.claims)
    if (claims.length > 0) this.#send(caller(from), true, { epoch: list.epoch, claims })
  }

  /** Enters the claims that are high enough, once their signatures have been checked. */
  take (from: string, list: ClaimList, claims: readonly Claim[]): void {
    for (const claim of claims.slice(0, list.capacity)) {
      if (this.#forgers.get(from) === list.epoch) return
      const admitted = claim.id === this.#context.id || this.#context.admits(claim.id)
      if (admitted && list.wouldTake(claim)) this.#check(from, list, claim)
    }
  }

  /** Whether some signature has yet to be checked. */
  get busy (): boolean {
    return this.#checking.size > 0
  }

  #check (from: string, list: ClaimList, claim: Claim): void {
    const name = `${list.epoch} ${claim.mark}`
    if (this.#checking.has(name) || this.#checking.size >= MAX_CHECKS) return
    this.#checking.add(name)
    const text = claimText(this.#context.settings.name, list.epoch, claim)
    this.#notary.verify(claim.id, text, claim.signature, (genuine) => {
      this.#checking.delete(name)
      if (genuine) {
        list.add(claim)
        return
      }
      this.#context.counters.refused++
      this.#forgers.set(from, list.epoch)
    })
  }

  #send (to: Peer, reply: boolean, best: BestPart): void {
    const nothingElse = { id: 0, link: NO_LINK, epoch: best.epoch, attribute: 0, state: undefined } as const
    this.#context.send(to, { channel: 'riffle', revision: REVISION, reply, ...nothingElse, best })
  }
}
