// `GET /peers`, `GET /members` and `GET /owners`.
import { type FoundPeer, type LabelFilter, ownersOf, type Slice, type WatchPeersOptions } from '@p2p-slicer/core'
import type { Libp2pSlicer } from '@p2p-slicer/libp2p'
import { collectCondition } from '../../conditions.ts'
import { integerFrom } from '../../flags.ts'
import { MAX_COUNT } from '../../observer/flags.ts'
import { asMember, EVERYONE } from '../../observer/members.ts'
import { chooseSlice, findAsText, listAsText } from '../../observer/peers.ts'
import { endOf, type Exchange, Refusal, sendJson } from './exchange.ts'
import type { Served } from './served.ts'

const FILTERS = ['slice', 'where', 'serving', 'include-unavailable']
export const PEERS_PARAMETERS: readonly string[] = [...FILTERS, 'count', 'best', 'order', 'self']
export const OWNERS_PARAMETERS: readonly string[] = ['key', 'count', 'weighted', 'spread', ...FILTERS]

const USUAL_COUNT = 10
/** Milliseconds that a node which is still joining may take. It is what a search allows. */
const JOINING = 10_000

/** One search, as `find` makes it. That never finds the node itself, but a watch can. */
export async function getPeers (exchange: Exchange, { node }: Served): Promise<void> {
  const { slicer } = node.services
  const { query, response } = exchange
  const search = {
    ...filterOf(query, slicer.slices),
    count: parameter<number>(query, 'count', integerFrom(1, MAX_COUNT)) ?? USUAL_COUNT,
    order: parameter<'best' | 'random'>(query, 'order', parseOrder) ?? parameter(query, 'best', parseBest)
  }
  const peers = parameter(query, 'self', parseSwitch) === true
    ? await listWithSelf(slicer, search, exchange) ?? []
    : await findAsText(slicer, { ...search, signal: endOf(exchange) })
  sendJson(response, 200, peers)
}

export async function getMembers (exchange: Exchange, { node }: Served): Promise<void> {
  const peers = await listWithSelf(node.services.slicer, EVERYONE, exchange) ?? refuseUnjoined()
  sendJson(exchange.response, 200, peers.map(asMember))
}

/** All nodes must choose among the same peers, so those include this one, and those that it cannot dial. */
export async function getOwners (exchange: Exchange, { node }: Served): Promise<void> {
  const { slicer } = node.services
  const { query, response } = exchange
  const key = query.get('key')
  if (key === null) throw new Refusal(400, 'the parameter key is missing, as in /owners?key=song.mp3')
  const options = {
    count: parameter<number>(query, 'count', integerFrom(1, MAX_COUNT)),
    weighted: parameter(query, 'weighted', parseSwitch),
    spread: query.get('spread') ?? undefined
  }
  const among = { ...filterOf(query, slicer.slices), includeUndialable: true }
  const peers = await listWithSelf(slicer, among, exchange) ?? refuseUnjoined()
  sendJson(response, 200, ownersOf(key, peers, options))
}

/** @returns undefined if the node has not joined in time */
async function listWithSelf (
  slicer: Libp2pSlicer, options: WatchPeersOptions, exchange: Exchange
): Promise<FoundPeer[] | undefined> {
  const signal = endOf(exchange)
  const isReady = await slicer.whenReady({ signal: AbortSignal.timeout(JOINING) }).then(() => true, () => false)
  return isReady ? listAsText(slicer, { ...options, includeSelf: true }, signal) : undefined
}

/** An empty list would pass for an answer. */
function refuseUnjoined (): never {
  throw new Refusal(503, 'the node has not joined a network yet')
}

function filterOf (query: URLSearchParams, slices: readonly Slice[]): WatchPeersOptions {
  return {
    slice: parameter<number>(query, 'slice', text => chooseSlice(slices, text)),
    where: parameter<LabelFilter>(query, 'where', collectCondition),
    serving: parameter(query, 'serving', parseSwitch),
    includeUnavailable: parameter(query, 'include-unavailable', parseSwitch)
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
