import { InvalidOptionError } from '../api/errors.ts'
import type { FindAnywhereOptions, LabelFilter, Slice, WatchPeersOptions } from '../api/slicer.ts'
import { checkBoolean, checkChoice, checkInteger, checkKeys } from '../model/checks.ts'
import { checkFilter, matches } from '../model/labels.ts'
import { isName, MAX_ID_LENGTH } from '../model/limits.ts'
import type { Partition } from '../model/partition.ts'
import type { Answer } from './answer.ts'

const MAX_FOUND = 256
const CRITERIA = ['slice', 'count', 'where', 'order', 'exclude', 'signal', 'serving', 'includeUnavailable']

/** The peers that an application wants, checked but for the slices, which an observer may have yet to learn. */
export interface Wish {
  /** Indexes and names. Undefined for the whole network. */
  readonly named: readonly unknown[] | undefined
  readonly count: number
  readonly where: LabelFilter | undefined
  readonly order: 'random' | 'best'
  readonly exclude: ReadonlySet<string>
  readonly serving: boolean
  readonly includeUnavailable: boolean
}

export interface WatchWish extends Wish {
  readonly includeSelf: boolean
  readonly includeUndialable: boolean
  readonly tellMoves: boolean
}

/** A wish in the terms of one partition. */
export interface Query extends Omit<Wish, 'named'> {
  readonly partition: Partition
  /** Lowest first. Undefined for the whole network. */
  readonly slices: readonly Slice[] | undefined
}

export function checkSearch (options: FindAnywhereOptions): Wish {
  checkKeys('the options', options, CRITERIA)
  return { ...checkCriteria(options), count: checkInteger('count', options.count, 0, MAX_FOUND) }
}

export function checkWatch (options: WatchPeersOptions): WatchWish {
  checkKeys('the options', options, [...CRITERIA, 'includeSelf', 'includeUndialable', 'tellMoves'])
  return {
    ...checkCriteria(options),
    count: options.count === undefined ? Infinity : checkInteger('count', options.count, 0, MAX_FOUND),
    includeSelf: checkBoolean('includeSelf', options.includeSelf ?? false),
    includeUndialable: checkBoolean('includeUndialable', options.includeUndialable ?? false),
    tellMoves: checkBoolean('tellMoves', options.tellMoves ?? false)
  }
}

/** @throws if the partition lacks a slice that is named */
export function queryOf ({ named, ...criteria }: Wish, partition: Partition): Query {
  const slices = named && [...new Set(named.map(which => partition.find(which)))].sort((a, b) => a.index - b.index)
  return { ...criteria, partition, slices }
}

export function takesSlice ({ slices }: Query, slice: Slice | undefined): boolean {
  return slices === undefined || (slice !== undefined && slices.includes(slice))
}

export function accepts (query: Query, peer: Answer): boolean {
  const { where, serving, includeUnavailable } = query
  if ((serving && !peer.serving) || !(peer.available || includeUnavailable)) return false
  return takesSlice(query, peer.slice) && (where === undefined || matches(peer.labels, where))
}

function checkCriteria (options: WatchPeersOptions): Omit<Wish, 'count'> {
  const { slice, where, order, exclude, serving = false, includeUnavailable = false } = options
  return {
    named: slice === undefined ? undefined : checkNamed(slice),
    where: where === undefined ? undefined : checkFilter(where),
    order: checkChoice('order', order ?? 'random', ['random', 'best'] as const),
    exclude: checkExclude(exclude ?? []),
    serving: checkBoolean('serving', serving),
    includeUnavailable: checkBoolean('includeUnavailable', includeUnavailable)
  }
}

function checkNamed (slice: unknown): unknown[] {
  const named: unknown[] = [slice].flat()
  if (named.length > 0 && named.every(which => typeof which === 'string' || typeof which === 'number')) return named
  throw new InvalidOptionError('slice', 'an index, a slice\'s name, \'top\', or a list of one or more of those', slice)
}

function checkExclude (exclude: unknown): Set<string> {
  if (typeof exclude !== 'object' || !(Symbol.iterator in (exclude as object))) {
    throw new InvalidOptionError('exclude', 'a list or a set of peer ids', exclude)
  }
  return new Set(Array.from(exclude as Iterable<unknown>, (id, index) => {
    // A found peer in place of its id would silently exclude nobody.
    const hasText = typeof id === 'string' || (id instanceof Object && id.toString !== Object.prototype.toString)
    const text = hasText ? (id as { toString (): string }).toString() : undefined
    if (isName(text, MAX_ID_LENGTH)) return text
    throw new InvalidOptionError(`exclude[${index}]`, 'a peer id', id)
  }))
}
