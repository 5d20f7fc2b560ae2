import type { FindAnywhereOptions, LabelFilter, Slice } from '../api/slicer.ts'
import { checkChoice, checkInteger, checkKeys } from '../model/checks.ts'
import { checkFilter } from '../model/labels.ts'
import type { Partition } from '../model/partition.ts'

const MAX_FOUND = 256

/** One `findPeers` call, checked. */
export interface Query {
  readonly partition: Partition
  /** Undefined for the whole network. */
  readonly slice: Slice | undefined
  readonly count: number
  readonly where: LabelFilter | undefined
  readonly order: 'random' | 'best'
}

export function checkQuery (options: FindAnywhereOptions, partition: Partition): Query {
  checkKeys('the options', options, ['slice', 'count', 'where', 'order', 'signal'])
  const order = checkChoice('order', options.order ?? 'random', ['random', 'best'] as const)
  const where = options.where === undefined ? undefined : checkFilter(options.where)
  const anywhere = options.slice === undefined && (order === 'best' || where !== undefined)
  const slice = anywhere ? undefined : partition.find(options.slice)
  return { partition, slice, count: checkInteger('count', options.count, 0, MAX_FOUND), where, order }
}
