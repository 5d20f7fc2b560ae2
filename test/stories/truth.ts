import type { SliceSeats, SliceSpec } from '@p2p-slicer/core'
import { hashText } from '@p2p-slicer/core/internal/simulator'
import type { Slices } from './story.ts'

/** What a story knows of a node, apart from the product. */
export interface Facts {
  readonly id: string
  readonly attribute: number
  readonly dialable: boolean
  readonly available: boolean
  readonly labels: Readonly<Record<string, unknown>>
  /** The index that it has been told. Only seats that stay put go by that, as they depend on the past. */
  readonly told: number | undefined
}

type Spec = Partial<SliceSeats> & Partial<Record<'share' | 'min' | 'total' | 'shareOfTotal', number>>

export function specsOf (slices: Slices): readonly Spec[] {
  return typeof slices === 'number' ? new Array<SliceSpec>(slices).fill({ share: 1 / slices }) : slices
}

/** The group in which a node contends for those seats, if it may. */
export function groupOf ({ dialable = false, where = {}, per }: Spec, node: Facts): unknown {
  const fits = Object.entries(where).every(([key, value]) => node.labels[key] === value)
  if (!fits || !node.available || (dialable && !node.dialable)) return undefined
  return per === undefined ? 'all' : node.labels[per]
}

/** The index of each node's slice, by its id. */
export function truthOf (nodes: readonly Facts[], slices: Slices): Map<string, number> {
  const specs = specsOf(slices)
  const best = nodes.toSorted((a, b) => b.attribute - a.attribute || hashText(b.id) - hashText(a.id))
  const truth = new Map<string, number>()
  for (const [index, spec] of [...specs.entries()].reverse()) {
    const open = best.filter(({ id, available }) => available && !truth.has(id))
    const chosen = spec.count === undefined ? filling(spec, open, nodes) : seated(spec, index, open, nodes.length)
    for (const { id } of chosen) truth.set(id, index)
  }
  const rest = 1 - specs.reduce((sum, { share = 0 }) => sum + share, 0)
  const isRest = (spec: Spec): boolean => Object.keys(spec).length === 0
  let sum = 0
  const uppers = specs.map(spec => sum += spec.share ?? (isRest(spec) ? rest : 0))
  best.forEach(({ id, available }, above) => {
    const byRank = uppers.findIndex(upper => 1 - above / nodes.length <= upper + 1e-9)
    if (!truth.has(id)) truth.set(id, available ? byRank : 0)
  })
  return truth
}

function seated (spec: Spec, index: number, best: readonly Facts[], size: number): Facts[] {
  const { count = 0, quorum = 0, lead = 0, delay } = spec
  const sticky = lead !== 0 || delay !== undefined
  const worth = ({ attribute, told }: Facts): number => {
    if (!sticky || told !== index) return attribute
    return lead === Infinity ? Infinity : attribute * (1 + Number(lead))
  }
  const groups = Map.groupBy(best, node => groupOf(spec, node))
  groups.delete(undefined)
  const holdersOf = (group: Facts[]): Facts[] => group.sort((a, b) => worth(b) - worth(a) || 0).slice(0, count)
  return size < quorum ? [] : [...groups.values()].flatMap(holdersOf)
}

function filling ({ min, total, shareOfTotal }: Spec, best: readonly Facts[], all: readonly Facts[]): Facts[] {
  if (min !== undefined) return best.slice(0, min)
  if ((total ?? shareOfTotal) === undefined) return []
  let missing = total ?? Number(shareOfTotal) * all.reduce((sum, { attribute }) => sum + attribute, 0)
  const last = best.findIndex(({ attribute }) => (missing -= attribute) <= 0)
  return best.slice(0, last < 0 ? undefined : last + 1)
}
