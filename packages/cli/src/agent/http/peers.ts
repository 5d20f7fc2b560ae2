// `GET /peers`: one search, as `find` makes it, or with `self` the first answer of a watch.
import type { FindAnywhereOptions, FoundPeer, LabelFilter, Slice } from '@p2p-slicer/core'
import type { Libp2pSlicer } from '@p2p-slicer/libp2p'
import { collectCondition } from '../../conditions.ts'
import { integerFrom } from '../../flags.ts'
import { MAX_COUNT } from '../../observer/flags.ts'
import { asText, chooseSlice, findAsText } from '../../observer/peers.ts'
import { endOf, type Exchange, Refusal, sendJson } from './exchange.ts'
import type { Served } from './served.ts'

export const PEERS_PARAMETERS: readonly string[] = ['slice', 'where', 'count', 'best', 'order', 'self']

const USUAL_COUNT = 10
/** Milliseconds that a node which is still joining may take. It is what a search allows. */
const JOINING = 10_000

export async function getPeers (exchange: Exchange, { node }: Served): Promise<void> {
  const { slicer } = node.services
  const search = { ...searchOf(exchange.query, slicer.slices), signal: endOf(exchange) }
  const find = parameter(exchange.query, 'self', parseSwitch) === true ? listWithSelf : findAsText
  sendJson(exchange.response, 200, await find(slicer, search))
}

/** A search never finds the node that makes it, but a watch can. */
async function listWithSelf (
  slicer: Libp2pSlicer, search: FindAnywhereOptions & { signal: AbortSignal }
): Promise<FoundPeer[]> {
  const { signal } = search
  const isReady = await slicer.whenReady({ signal: AbortSignal.timeout(JOINING) }).then(() => true, () => false)
  if (!isReady || signal.aborted) return []
  // The signal ends the watch once the answer is sent.
  return new Promise((resolve) => {
    slicer.watchPeers({ ...search, includeSelf: true }, ({ peers }) => { resolve(peers.map(asText)) })
    signal.addEventListener('abort', () => { resolve([]) })
  })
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
  return parseSwitch(text) ? 'best' : 'random'
}

function parseSwitch (text: string): boolean {
  if (!/^(|true|false|1|0)$/.test(text)) throw new Error('It must be true or false, or have no value.')
  return text !== 'false' && text !== '0'
}
