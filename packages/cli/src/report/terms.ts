// A slice's terms in words, for a simulation's report and for `inspect`.
import type { LabelCondition, LabelFilter, SeatTerms } from '@p2p-slicer/core'
import { describeLabels } from '../labels.ts'

const PERCENT = new Intl.NumberFormat('en', { style: 'percent', maximumSignificantDigits: 6 })
const LIMITS = { min: '>=', max: '<=', above: '>', below: '<' } as const

/** Those of a slice, or of its option. */
export interface Terms extends SeatTerms {
  readonly share?: number
  readonly count?: number
  readonly lead?: number | 'Infinity'
  readonly min?: number
  readonly shareOfTotal?: number
  readonly total?: number
}

/** How much a slice holds, as "10%" or "2 seats per zone". */
export function describeExtent ({ share, count, per, shareOfTotal, total }: Terms): string {
  if (count !== undefined) return `${count} ${count === 1 ? 'seat' : 'seats'}${per === undefined ? '' : ` per ${per}`}`
  if (shareOfTotal !== undefined) return `${PERCENT.format(shareOfTotal)} of the total`
  if (total !== undefined) return `a total of ${total.toLocaleString('en', { maximumSignificantDigits: 15 })}`
  return share === undefined ? 'the rest' : PERCENT.format(share)
}

/** All else that a slice asks for, as "lead 10%". */
export function describeTerms ({ min, dialable = false, where = {}, lead = 0, delay = 0, quorum }: Terms): string[] {
  return [
    min !== undefined && `at least ${min}`,
    dialable && 'dialable',
    Object.keys(where).length > 0 && `where ${describeFilter(where)}`,
    lead !== 0 && (Number(lead) === Infinity ? 'never displaced' : `lead ${PERCENT.format(Number(lead))}`),
    delay !== 0 && `delay ${delay / 1000} s`,
    quorum !== undefined && `quorum ${quorum}`
  ].filter(term => term !== false)
}

/** Each condition as `--where` takes it. */
function describeFilter (filter: LabelFilter): string {
  const conditions = Object.entries(filter).flatMap(([key, wanted]) =>
    typeof wanted === 'object' ? conditionsOf(key, wanted) : describeLabels({ [key]: wanted }))
  return conditions.join(' and ')
}

function conditionsOf (key: string, condition: LabelCondition): string[] {
  const textOf = (value: string | number | boolean): string => describeLabels({ [key]: value }).slice(key.length + 1)
  const limits = Object.entries(LIMITS).flatMap(([name, sign]) => {
    const limit = condition[name as keyof typeof LIMITS]
    return limit === undefined ? [] : `${key}${sign}${limit}`
  })
  const choices = condition.in === undefined ? [] : [`${key} in ${condition.in.map(textOf).join(',')}`]
  return [...limits, ...choices, ...[condition.not ?? []].flat().map(value => `${key}!=${textOf(value)}`)]
}
