// The value of `--slices`.
import type { SliceSpec } from '@p2p-slicer/core'
import { InvalidArgumentError } from 'commander'
import { parseNumber, parseShare } from './quantities.ts'

const MAX_SLICES = 10_000
const SEATS = /^(\d+) ?seats?(:dialable)?$/

export function parseSlices (text: string): number | SliceSpec[] {
  if (/[,=]/.test(text)) return text.split(',').map(parseSlice)
  const count = parseNumber(text)
  if (Number.isInteger(count) && count >= 1 && count <= MAX_SLICES) return count
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MAX_SLICES}, or a list as leaf=rest,hub=10%.`)
}

function parseSlice (text: string): SliceSpec {
  const cut = text.lastIndexOf('=')
  const named = cut < 0 ? {} : { name: text.slice(0, cut).trim() }
  const size = text.slice(cut + 1).trim()
  if (size === 'rest') return named
  const seats = SEATS.exec(size)
  if (seats !== null) return { ...named, count: Number(seats[1]), ...seats[2] !== undefined && { dialable: true } }
  const share = parseShare(size)
  if (share > 1 && /^\d+$/.test(size)) {
    throw new InvalidArgumentError(`A share is at most 1. Write ${size}seats for that many nodes, or ${size}% of all.`)
  }
  if (!Number.isNaN(share)) return { ...named, share }
  const examples = 'leaf=0.9,hub=10%, or leaf=rest,hub=20seats, or leaf=rest,hub=20seats:dialable'
  throw new InvalidArgumentError(`Each slice must have a share, seats or the rest, as in ${examples}.`)
}
