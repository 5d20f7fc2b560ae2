// What the terminal and the page both say.
import type { Slice } from '@p2p-slicer/core'
import { ROSTER_SIZE, type SliceFacts } from './snapshot.ts'

export const SLICES_DIFFER = 'The members do not all have the same slices, so these do not hold for all of them.'

export function figure (value: number): string {
  const magnitude = Math.abs(value)
  if (magnitude >= 1e15 || (magnitude < 1e-4 && value !== 0)) return value.toExponential(3)
  const digits = magnitude >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 4 }
  return value.toLocaleString('en', digits)
}

export function describeSize (size: number): string {
  return size > ROSTER_SIZE ? `about ${figure(size)}` : figure(size)
}

export function describeShare ({ lower, upper, count }: Slice): string {
  if (count === undefined) return `${figure(100 * (upper - lower))}%`
  return count === 1 ? '1 seat' : `${count} seats`
}

export function describeRange ({ min, max }: SliceFacts): string {
  if (min === undefined || max === undefined) return 'empty'
  return min === max ? figure(min) : `${figure(min)} to ${figure(max)}`
}
