// Who should be in which slice. It is worked out here from the nodes themselves, so that it can show a fault in core.
import type { Labels, LabelValue, Slice } from '@p2p-slicer/core'
import { matches, type Partition } from '@p2p-slicer/core/internal'

/** Sums this close below an amount reach it. */
const SLACK = 1e-9

export interface Contender {
  readonly attribute: number
  readonly labels: Labels
  /** The slice that it says it is in. */
  readonly told: Slice | undefined
  /** Milliseconds since it joined. */
  readonly age: number
}

/** The slice of each node, lowest first. All of them are available and have an address. */
export function trueSlices (ascending: readonly Contender[], partition: Partition): Slice[] {
  const taken = new Map<Contender, Slice>()
  for (const slice of partition.slices.toReversed()) {
    if (slice.count === undefined && !partition.moving) break
    const free = ascending.filter(node => !taken.has(node)).reverse()
    const chosen = slice.count === undefined ? fill(slice, free) : seat(slice, free, ascending.length)
    for (const node of chosen) taken.set(node, slice)
  }
  return ascending.map((node, place) => taken.get(node) ?? partition.at((place + 1) / ascending.length))
}

/** The fewest highest nodes that give a slice its `min` or its total. */
function fill ({ min = 0, total, shareOfTotal }: Slice, descending: readonly Contender[]): Contender[] {
  if ((total ?? shareOfTotal) === undefined) return descending.slice(0, min)
  const amounts = descending.map(({ attribute }) => Math.max(0, attribute))
  const wanted = total ?? (shareOfTotal ?? 0) * amounts.reduce((sum, amount) => sum + amount, 0)
  let sum = 0
  const last = amounts.findIndex(amount => (sum += amount) >= wanted * (1 - SLACK))
  return descending.slice(0, last < 0 ? Infinity : last + 1)
}

function seat (slice: Slice, descending: readonly Contender[], size: number): Contender[] {
  const { quorum = 0, where = {}, per } = slice
  const groups = new Map<LabelValue, Contender[]>()
  for (const node of size < quorum ? [] : descending) {
    const group = per === undefined ? true : Object.hasOwn(node.labels, per) ? node.labels[per] : undefined
    if (group !== undefined && matches(node.labels, where)) groups.set(group, [...groups.get(group) ?? [], node])
  }
  return [...groups.values()].flatMap(group => holdersAmong(group, slice))
}

/** With a lead or a delay the past counts: those that hold a seat keep it, unless a challenger is due to take it. */
function holdersAmong (descending: readonly Contender[], { index, count = 0, lead, delay }: Slice): Contender[] {
  if ((lead ?? delay) === undefined) return descending.slice(0, count)
  const holds = ({ told }: Contender): number => Number(told?.index === index)
  const line = descending.toSorted((a, b) => holds(b) - holds(a))
  const holders = descending.filter(node => line.indexOf(node) < count)
  const beats = (challenger: Contender, holder: Contender): boolean =>
    descending.indexOf(challenger) < descending.indexOf(holder) && challenger.age >= (delay ?? 0)
    && challenger.attribute >= holder.attribute + (lead ?? 0) * Math.abs(holder.attribute)
  const challengers = descending.filter(node => !holders.includes(node))
  const displacing: Contender[] = []
  for (const challenger of challengers) {
    if (holders.length === 0 || !beats(challenger, holders[holders.length - 1])) continue
    holders.pop()
    displacing.push(challenger)
  }
  return [...holders, ...displacing]
}
