// What the terminal and the page both say.
import type { FoundPeer, Labels } from '@p2p-slicer/core'
import { asMember } from '../observer/members.ts'
import { describeExtent, describeTerms } from '../report/terms.ts'
import { ROSTER_SIZE } from './members.ts'
import type { SliceFacts, Snapshot } from './snapshot.ts'

export const SLICES_DIFFER = 'The members do not all have the same slices, so these do not hold for all of them.'

export const UNKNOWN = '–'

/** How many members a sentence names, and how much of an id stands for one that has no name. */
const MAX_NAMED = 10
const SHORT_ID = 6
const USUAL_DIGITS = 4
/** Any two doubles differ within this many. */
const MOST_DIGITS = 17

export type Format = (value: number) => string

/** @param others - numbers that it must not read the same as, for which it gets more digits */
export function figure (value: number, others: readonly number[] = []): string {
  const magnitude = Math.abs(value)
  const isExtreme = magnitude >= 1e15 || (magnitude < 1e-4 && value !== 0)
  let digits = Math.max(USUAL_DIGITS, isExtreme ? 0 : String(Math.trunc(magnitude)).length)
  const readsTheSame = (other: number): boolean =>
    other !== value && other.toPrecision(digits) === value.toPrecision(digits)
  while (digits < MOST_DIGITS && others.some(readsTheSame)) digits++
  return isExtreme ? value.toExponential(digits - 1) : value.toLocaleString('en', { maximumSignificantDigits: digits })
}

/** Writes the attributes of a snapshot so that those which differ also read differently. */
export function attributeFormat ({ percentiles, slices, best }: Snapshot): Format {
  const ends = slices.flatMap(({ min, max }) => [min, max]).filter(end => end !== undefined)
  const all = new Set([...percentiles, ...ends, ...best.map(({ attribute }) => attribute)])
  const sorted = [...all].sort((a, b) => a - b)
  const neighbours = new Map(sorted.map((value, at) => [value, sorted.slice(Math.max(0, at - 1), at + 2)]))
  return value => figure(value, neighbours.get(value))
}

export function describeSize (size: number): string {
  return size > ROSTER_SIZE ? `about ${figure(size)}` : figure(size)
}

/** The slice below one of a total has no share of its own. */
export function describeShare (slice: SliceFacts, slices: readonly SliceFacts[]): string {
  const { lower, upper } = slice
  const byTotal = slices.slice(-1).some(({ total, shareOfTotal }) => (total ?? shareOfTotal) !== undefined)
  return upper > lower && !byTotal ? `${figure(100 * (upper - lower))}%` : describeExtent(slice)
}

export function termsOf (slice: SliceFacts): string {
  return describeTerms({ ...slice, min: slice.minNodes }).join(', ')
}

export function describeTotal ({ total, networkSize }: Snapshot): string {
  if (total === Infinity) return UNKNOWN
  return networkSize > ROSTER_SIZE ? `about ${figure(Number(total.toPrecision(2)))}` : figure(total)
}

export function describePart ({ partOfTotal }: SliceFacts): string {
  return partOfTotal === undefined ? UNKNOWN : `${(100 * partOfTotal).toFixed(1)}%`
}

export function nameOf (peer: FoundPeer): string {
  return asMember(peer).name ?? ''
}

/** All but the name. */
export function otherLabelsOf ({ labels }: FoundPeer): Labels {
  return Object.fromEntries(Object.entries(labels).filter(([key]) => key !== 'node'))
}

/** Empty for the usual state. */
export function stateOf (peer: FoundPeer): string {
  const { state } = asMember(peer)
  return state === 'available' ? '' : state
}

/** Who is serving and who is unavailable, where anybody is. */
export function rollsOf ({ serving, unavailable, allKnown }: Snapshot): Array<[title: string, names: string[]]> {
  const among = allKnown ? '' : ', among the holders of seats and the highest'
  const lists = Object.entries({ Serving: serving, Unavailable: unavailable }).filter(([, { length }]) => length > 0)
  return lists.map(([title, members]) => {
    const names = members.slice(0, MAX_NAMED).map(member => nameOf(member) || `…${member.id.slice(-SHORT_ID)}`)
    return [title + among, members.length > MAX_NAMED ? [...names, `and ${members.length - MAX_NAMED} more`] : names]
  })
}

export function describeRange ({ min, max }: SliceFacts, format: Format): string {
  if (min === undefined || max === undefined) return 'empty'
  return min === max ? format(min) : `${format(min)} to ${format(max)}`
}
