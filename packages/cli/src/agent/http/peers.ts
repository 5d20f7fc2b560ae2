// `GET /peers`: one search, as `find` makes it.
import type { FindAnywhereOptions, LabelFilter, Slice } from '@p2p-slicer/core'
import { collectCondition } from '../../conditions.ts'
import { integerFrom } from '../../flags.ts'
import { MAX_COUNT } from '../../observer/flags.ts'
import { chooseSlice, findAsText } from '../../observer/peers.ts'
import { endOf, type Exchange, Refusal, sendJson } from './exchange.ts'
import type { Served } from './served.ts'

const USUAL_COUNT = 10

export async function getPeers (exchange: Exchange, { node }: Served): Promise<void> {
  const { slicer } = node.services
  const search = searchOf(exchange.query, slicer.slices)
  sendJson(exchange.response, 200, await findAsText(slicer, { ...search, signal: endOf(exchange) }))
}

function searchOf (query: URLSearchParams, slices: readonly Slice[]): FindAnywhereOptions {
  return {
    slice: parameter<number>(query, 'slice', text => chooseSlice(slices, text)),
    where: parameter<LabelFilter>(query, 'where', collectCondition),
    count: parameter<number>(query, 'count', integerFrom(1, MAX_COUNT)) ?? USUAL_COUNT,
    order: parameter<'best' | 'random'>(query, 'order', parseOrder) ?? parameter(query, 'best', parseBest)
  }
}

function parameter<T> (query: URLSearchParams, name: string, parse: (text: string, earlier?: T) => T): T | undefined {
  try {
    return query.getAll(name).reduce<T | undefined>((earlier, text) => parse(text, earlier), undefined)
  } catch (cause) {
    throw new Refusal(400, `the parameter ${name} is invalid. ${(cause as Error).message}`)
  }
}

function parseOrder (text: string): 'best' | 'random' {
  if (text === 'best' || text === 'random') return text
  throw new Error('It must be best or random.')
}

function parseBest (text: string): 'best' | 'random' {
  if (!/^(|true|false|1|0)$/.test(text)) throw new Error('It must be true or false, or have no value.')
  return text === 'false' || text === '0' ? 'random' : 'best'
}
