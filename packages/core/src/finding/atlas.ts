import type { Slice } from '../api/slicer.ts'
import { boundaryAmong } from '../model/bounds.ts'
import type { Key } from '../model/key.ts'
import { fewFor } from '../model/shortlist.ts'
import type { Seeker } from './seeker.ts'

/** What the asking node believes of others, before it has asked them. */
export class Atlas {
  readonly #seeker: Seeker

  constructor (seeker: Seeker) {
    this.#seeker = seeker
  }

  /** The slice that a peer is likely in, given its rank. A sample of the network has no ids. */
  sliceOf (peer: Key & { readonly id?: string }, rank: number): Slice | undefined {
    const { settings, bounds } = this.#seeker
    return (settings.partition.seats === 0 ? undefined : this.#seatOf(peer)) ?? (rank > 0 ? bounds.at(rank) : undefined)
  }

  /** The highest keys in the network, highest first, and whether they are all that there are. */
  highest (): { readonly keys: readonly Key[], readonly complete: boolean } {
    const { knowledge, settings } = this.#seeker
    const summary = knowledge.overview.summary()
    if (summary?.exact === true) return { keys: summary.keys.toReversed(), complete: true }
    const keys = summary?.highest ?? knowledge.listed().slice(-fewFor(settings.partition))
    return { keys: keys.toReversed(), complete: false }
  }

  /** How many other nodes some slices have, or the network, where that is known for sure; else Infinity. */
  othersIn (slices: readonly Slice[] | undefined): number {
    return slices?.reduce((sum, slice) => sum + this.#othersIn(slice), 0) ?? this.#othersIn(undefined)
  }

  #seatOf ({ id, tie }: Key & { readonly id?: string }): Slice | undefined {
    const { knowledge, settings } = this.#seeker
    if (knowledge.chart !== undefined && id !== undefined) return knowledge.chart.seatOf(id)
    const listed = knowledge.listed()
    const highest = listed.length > 0 ? listed.reverse() : this.highest().keys
    return settings.partition.seatAt(highest.findIndex(key => key.tie === tie))
  }

  #othersIn (slice: Slice | undefined): number {
    const { settings: { partition, margin, observer }, exactSize: size, bounds } = this.#seeker
    const self = Number(!observer && (slice === undefined || slice === this.#seeker.slice))
    if (slice?.count !== undefined) return slice.per === undefined ? slice.count - self : Infinity
    if (size === undefined) return Infinity
    if (slice === undefined) return size - self
    if (margin > 0 || partition.seats > 0) return Infinity
    const { lower, upper } = bounds.rangeOf(slice)
    return Math.round(size * (boundaryAmong(upper, size) - boundaryAmong(lower, size))) - self
  }
}
