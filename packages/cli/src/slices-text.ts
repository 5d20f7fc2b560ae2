// The value of `--slices`. A slice is `NAME=SIZE:TERM:TERM`, where the name and the terms may be left out.
import type { LabelFilter, SliceSpec } from '@p2p-slicer/core'
import { InvalidArgumentError } from 'commander'
import { collectCondition } from './conditions.ts'
import { DAY, durationFrom, parseNumber, parseQuantity, parseShare } from './quantities.ts'

const MAX_SLICES = 10_000
const SEATS = /^(\d+) ?seats?$/
const TOTAL = /^(.+?) ?total$/
/** Within a condition, quotes and brackets may hold the marks that part slices and terms. */
const MARKS = /(?=["(])(?<=:where=.*)(?:"(?:[^"\\]|\\.)*"|\([^)]*\))|[,:]/gs
/** A name may hold any of `=` and `:`, so terms begin only behind a size. */
const WITH_TERMS = /^(?:(?<name>.*?)=)??\s*(?<size>rest|[\d.][^=:]*):(?<terms>[a-z].*)$/is

const TERMS: Record<string, (value: string, earlier: unknown) => unknown> = {
  dialable: value => value === '' ? true : refuse('It takes no value.'),
  lead: value => /^inf(inity)?$/i.test(value) ? Infinity : known(parseShare(value), '10%, 0.1 or inf'),
  delay: durationFrom('ms', 0, DAY),
  quorum: value => known(parseNumber(value), '2'),
  where: (value, earlier) => collectCondition(value, earlier as LabelFilter | undefined),
  per: value => value === '' ? refuse('It must be the key of a label, such as zone.') : value,
  min: value => known(parseNumber(value), '2')
}

export function parseSlices (text: string): number | SliceSpec[] {
  if (/[,=]/.test(text)) return split(text, ',').map(parseSlice)
  const count = parseNumber(text)
  if (Number.isInteger(count) && count >= 1 && count <= MAX_SLICES) return count
  return refuse(`It must be a whole number from 1 to ${MAX_SLICES}, or a list as leaf=rest,hub=10%.`)
}

function parseSlice (text: string): SliceSpec {
  const { name, size, terms } = partsOf(text.trim())
  return { ...name !== undefined && { name: name.trim() }, ...parseSize(size.trim()), ...parseTerms(terms) }
}

function partsOf (text: string): { name: string | undefined, size: string, terms: string[] } {
  const { name, size, terms: list = '' } = WITH_TERMS.exec(text)?.groups ?? {}
  const terms = split(`:${list}`, ':').slice(1)
  // `1:eu=0.5` is a slice called `1:eu`.
  const hasTerms = name !== undefined || SEATS.test(size ?? '') || Object.hasOwn(TERMS, terms[0].split('=')[0])
  if (size !== undefined && hasTerms) return { name, size, terms }
  const cut = text.lastIndexOf('=')
  return { name: cut < 0 ? undefined : text.slice(0, cut), size: text.slice(cut + 1), terms: [] }
}

function parseSize (size: string): SliceSpec {
  if (size === 'rest') return {}
  const seats = SEATS.exec(size)?.[1]
  if (seats !== undefined) return { count: Number(seats) }
  const amount = TOTAL.exec(size)?.[1]
  if (amount?.endsWith('%') === true) return { shareOfTotal: known(parseShare(amount), '50%total') }
  if (amount !== undefined) return { total: known(parseQuantity(amount), '500total or "2TB total"') }
  const share = parseShare(size)
  if (share > 1 && /^\d+$/.test(size)) {
    refuse(`A share is at most 1. Write ${size}seats for that many nodes, or ${size}% of all.`)
  }
  if (!Number.isNaN(share)) return { share }
  const examples = 'leaf=0.9,hub=10%, or leaf=rest,hub=20seats, or leaf=rest,hub=50%total'
  return refuse(`Each slice must have a share, seats, a total or the rest, as in ${examples}.`)
}

/** The slicer checks their ranges, and which of them go with which size. */
function parseTerms (texts: readonly string[]): object {
  const terms: Record<string, unknown> = {}
  for (const text of texts) {
    const [, key, value] = /^([^=]*)=?(.*)$/s.exec(text.trim()) ?? []
    if (!Object.hasOwn(TERMS, key)) refuse(`A slice has no term "${key}". They are ${Object.keys(TERMS).join(', ')}.`)
    if (key in terms && key !== 'where') refuse(`A slice has the term ${key} twice.`)
    try {
      terms[key] = TERMS[key](value, terms[key])
    } catch (cause) {
      refuse(`The term ${key} is invalid. ${(cause as Error).message}`)
    }
  }
  return terms
}

function split (text: string, mark: ',' | ':'): string[] {
  const cuts = [...text.matchAll(MARKS)].filter(([found]) => found === mark).map(({ index }) => index)
  return [-1, ...cuts].map((cut, place) => text.slice(cut + 1, cuts[place]))
}

function known (value: number, examples: string): number {
  return Number.isNaN(value) ? refuse(`It must be a number, as in ${examples}.`) : value
}

function refuse (message: string): never {
  throw new InvalidArgumentError(message)
}
