import type { Claim } from '../model/claim.ts'
import { compareKeys, type Key, scramble } from '../model/key.ts'

/** Leaves room in a frame for a summary and a list of slices. */
const MAX_CLAIM_BYTES = 20_000
/** The attribute, and the tags and lengths around a claim's fields. */
const CLAIM_OVERHEAD = 32

/** The highest claims of one epoch that a node has seen, highest first, with one for each peer. */
export class ClaimList {
  readonly epoch: number
  readonly capacity: number
  claims: readonly Claim[] = []
  /** Equal for equal lists, and never 0. */
  digest = 1

  constructor (epoch: number, capacity: number) {
    this.epoch = epoch
    this.capacity = capacity
  }

  get full (): boolean {
    return this.claims.length >= this.capacity
  }

  /** The attribute below which a claim cannot enter. */
  get cut (): number | undefined {
    return this.full ? this.claims.at(-1)?.attribute : undefined
  }

  get marks (): number[] {
    return this.claims.map(({ mark }) => mark)
  }

  has (id: string): boolean {
    return this.claims.some(claim => claim.id === id)
  }

  /** How many other peers are above a key. */
  countAbove (key: Key): number {
    return this.claims.filter(claim => claim.tie !== key.tie && compareKeys(claim, key) > 0).length
  }

  wouldTake (claim: Claim): boolean {
    const earlier = this.claims.find(other => samePeer(other, claim))
    // Of two claims by one peer, all nodes must keep the same.
    if (earlier !== undefined) return claim.attribute > earlier.attribute
    return !this.full || compareKeys(claim, this.claims[this.capacity - 1]) > 0
  }

  add (claim: Claim): void {
    if (!this.wouldTake(claim)) return
    const others = this.claims.filter(other => !samePeer(other, claim))
    this.claims = [...others, claim].sort((a, b) => compareKeys(b, a)).slice(0, this.capacity)
    this.digest = this.claims.reduce((digest, { mark }) => scramble(digest ^ mark), 1) || 1
  }

  /** The claims that another list lacks and has room for, as many as fit a frame. */
  missingFrom (marks: readonly number[], cut = -Infinity): Claim[] {
    const held = new Set(marks)
    let bytes = 0
    return this.claims.filter(claim => claim.attribute >= cut && !held.has(claim.mark)).filter((claim) => {
      bytes += CLAIM_OVERHEAD + claim.id.length + claim.addresses.join('').length + claim.signature.length
      return bytes <= MAX_CLAIM_BYTES
    })
  }
}

function samePeer (a: Claim, b: Claim): boolean {
  return a.tie === b.tie && a.id === b.id
}
