import { isText, type Received } from '../shared/messages.ts'

const MAX_LISTINGS = 50_000
export const MAX_RESULTS = 20

/** One file on one peer. */
export interface Listing {
  name: string
  size: number
  sha256: string
  /** The owner's multiaddr. */
  at: string
}

export function checkListings (listings: unknown): Listing[] {
  if (!Array.isArray(listings) || listings.length > MAX_RESULTS) throw new Error('not a list of files')
  return listings.map(({ name, size, sha256, at }: Received) => {
    const sized = typeof size === 'number' && Number.isSafeInteger(size) && size >= 0
    const hashed = isText(sha256, 64) && /^[0-9a-f]{64}$/.test(sha256)
    if (sized && hashed && isText(name, 255) && isText(at, 400)) return { name, size, sha256, at }
    throw new Error('not a file\'s listing')
  })
}

/** Splits listings into lists that each fit a message. */
export function batches (listings: readonly Listing[]): Listing[][] {
  const length = Math.ceil(listings.length / MAX_RESULTS)
  return Array.from({ length }, (_, i) => listings.slice(i * MAX_RESULTS, (i + 1) * MAX_RESULTS))
}

/** The keys of the index. */
export function wordsOf (text: string): string[] {
  return text.normalize().toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []
}

/** One hub's part of the index. A listing lapses unless its owner renews it. */
export class Catalogue {
  readonly #lifetime: number
  /** In the order of their lapsing. */
  readonly #listings = new Map<string, { listing: Listing, words: string[], lapsesAt: number }>()

  constructor (lifetime: number) {
    this.#lifetime = lifetime
  }

  add (listings: readonly Listing[]): void {
    for (const listing of listings) {
      const key = `${listing.at} ${listing.sha256} ${listing.name}`
      this.#listings.delete(key)
      if (this.#listings.size >= MAX_LISTINGS) this.#listings.delete(this.#listings.keys().next().value as string)
      this.#listings.set(key, { listing, words: wordsOf(listing.name), lapsesAt: performance.now() + this.#lifetime })
    }
  }

  /** The listings whose names have all the words. */
  search (query: string): Listing[] {
    const wanted = wordsOf(query)
    for (const [key, { lapsesAt }] of this.#listings) if (lapsesAt < performance.now()) this.#listings.delete(key)
    const matching = [...this.#listings.values()].filter(({ words }) => wanted.every(word => words.includes(word)))
    return matching.slice(0, MAX_RESULTS).map(({ listing }) => listing)
  }
}
