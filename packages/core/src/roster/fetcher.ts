import type { Clock } from '../model/clock.ts'
import { MAX_MARKS, PAGE } from '../model/limits.ts'
import type { Neighbour, Neighbours } from './neighbours.ts'
import { PAGE_WAIT } from './timing.ts'

/** A neighbour that was late is not waited for during this many pages: others are asked as well. */
const DISTRUSTED_PAGES = 20
/** Requests to the last holder of a mark that may go unanswered. A later heartbeat finds whatever is still missing. */
const MAX_TRIES = 4

interface Offer {
  readonly sources: Source[]
  asked: boolean
  tries: number
}

interface Source {
  readonly neighbour: Neighbour
  offers: number
  /** The page that it is being asked for. */
  page: number[] | undefined
  due: number
  /** Pages that it has yet to send. A late one is as good as any. */
  owed: number
  distrust: number
}

/** Asks for what neighbours offer: each mark of one of them, and of each a page at a time. */
export class Fetcher {
  readonly #clock: Clock
  readonly #neighbours: Neighbours
  readonly #lacks: (mark: number) => boolean
  readonly #offers = new Map<number, Offer>()
  readonly #sources = new Map<Neighbour, Source>()

  constructor (clock: Clock, neighbours: Neighbours, lacks: (mark: number) => boolean) {
    this.#clock = clock
    this.#neighbours = neighbours
    this.#lacks = lacks
  }

  /** The marks that are yet to be fetched. */
  get backlog (): number {
    return this.#offers.size
  }

  hasAllOf (neighbour: Neighbour): boolean {
    return (this.#sources.get(neighbour)?.offers ?? 0) === 0
  }

  holdersOf (mark: number): Neighbour[] {
    return this.#offers.get(mark)?.sources.map(({ neighbour }) => neighbour) ?? []
  }

  offered (neighbour: Neighbour, marks: readonly number[]): void {
    const lacking = marks.filter(this.#lacks)
    if (lacking.length === 0) return
    const source = this.#sourceOf(neighbour)
    for (const mark of lacking.slice(0, MAX_MARKS - source.offers)) {
      const offer = this.#offers.get(mark) ?? { sources: [], asked: false, tries: 0 }
      if (offer.sources.includes(source)) continue
      this.#offers.set(mark, offer)
      offer.sources.push(source)
      source.offers++
    }
    if (source.page === undefined) this.#ask()
  }

  /** @returns whether the neighbour owed a page */
  expects (neighbour: Neighbour): boolean {
    const source = this.#sources.get(neighbour)
    if (source === undefined || source.owed === 0) return false
    source.owed--
    return true
  }

  /** A page has been read. Its marks are not fetched again, even if they were refused. */
  received (neighbour: Neighbour, marks: readonly number[]): void {
    for (const mark of marks) this.#forget(mark)
    const source = this.#sourceOf(neighbour)
    for (const mark of this.#endPage(source)) this.#withdraw(mark, source)
    if (source.distrust > 0) source.distrust--
    this.#ask()
  }

  beat (): void {
    let changed = false
    for (const source of this.#sources.values()) {
      const gone = !this.#neighbours.all.includes(source.neighbour)
      const late = source.page !== undefined && source.due <= this.#clock.now
      if (gone) this.#drop(source)
      else if (late) this.#passOver(source)
      else if (isIdle(source)) this.#sources.delete(source.neighbour)
      changed ||= gone || late
    }
    if (changed) this.#ask()
    if (this.#offers.size > 0) this.#clock.after(1)
  }

  clear (): void {
    this.#offers.clear()
    this.#sources.clear()
  }

  #ask (): void {
    const pages = new Map<Source, number[]>()
    const isFree = (source: Source): boolean => source.page === undefined && (pages.get(source)?.length ?? 0) < PAGE
    for (const [mark, offer] of this.#offers) {
      const source = offer.asked ? undefined : offer.sources.find(isFree)
      if (source === undefined) continue
      if (!this.#lacks(mark)) {
        this.#forget(mark)
        continue
      }
      offer.asked = source.distrust === 0
      if (!pages.has(source)) pages.set(source, [])
      pages.get(source)?.push(mark)
    }
    for (const [source, wants] of pages) this.#request(source, wants)
  }

  #request (source: Source, wants: number[]): void {
    source.page = wants
    source.due = this.#clock.now + this.#neighbours.beatsOf(PAGE_WAIT, source.neighbour.roundTrip ?? 0)
    source.owed = Math.min(source.owed + 1, MAX_TRIES)
    this.#clock.after(1)
    this.#neighbours.send(source.neighbour, { wants })
  }

  /** @returns the marks of the page that are still wanted */
  #endPage (source: Source): number[] {
    const wanted = (source.page ?? []).filter(mark => this.#offers.has(mark))
    if (source.distrust === 0) for (const mark of wanted) (this.#offers.get(mark) as Offer).asked = false
    source.page = undefined
    return wanted
  }

  #passOver (source: Source): void {
    for (const mark of this.#endPage(source)) {
      const offer = this.#offers.get(mark) as Offer
      if (offer.sources.length > 1 || ++offer.tries >= MAX_TRIES) this.#withdraw(mark, source)
    }
    source.distrust = DISTRUSTED_PAGES
  }

  #drop (source: Source): void {
    this.#endPage(source)
    this.#sources.delete(source.neighbour)
    if (source.offers > 0) for (const mark of this.#offers.keys()) this.#withdraw(mark, source)
  }

  #withdraw (mark: number, source: Source): void {
    const { sources } = this.#offers.get(mark) as Offer
    if (!sources.includes(source)) return
    sources.splice(sources.indexOf(source), 1)
    source.offers--
    if (sources.length === 0) this.#offers.delete(mark)
  }

  #forget (mark: number): void {
    for (const source of this.#offers.get(mark)?.sources ?? []) source.offers--
    this.#offers.delete(mark)
  }

  #sourceOf (neighbour: Neighbour): Source {
    const source = this.#sources.get(neighbour)
      ?? { neighbour, offers: 0, page: undefined, due: 0, owed: 0, distrust: 0 }
    this.#sources.set(neighbour, source)
    return source
  }
}

function isIdle ({ offers, page, owed, distrust }: Source): boolean {
  return offers === 0 && page === undefined && owed === 0 && distrust === 0
}
