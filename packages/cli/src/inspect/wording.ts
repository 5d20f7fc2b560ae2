// What the terminal and the page both say.
import type { Slice } from '@p2p-slicer/core'
import { ROSTER_SIZE, type SliceFacts, type Snapshot } from './snapshot.ts'

export const SLICES_DIFFER = 'The members do not all have the same slices, so these do not hold for all of them.'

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

export function describeShare ({ lower, upper, count }: Slice): string {
  if (count === undefined) return `${figure(100 * (upper - lower))}%`
  return count === 1 ? '1 seat' : `${count} seats`
}

export function describeRange ({ min, max }: SliceFacts, format: Format): string {
  if (min === undefined || max === undefined) return 'empty'
  return min === max ? format(min) : `${format(min)} to ${format(max)}`
}
