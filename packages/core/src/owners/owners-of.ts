import { InvalidOptionError } from '../api/errors.ts'
import type { Labels, LabelValue } from '../api/slicer.ts'
import { checkBoolean, checkFinite, checkInteger, checkKeys } from '../model/checks.ts'
import { distanceOf } from './distance.ts'
import { murmur } from './murmur.ts'

/** Far more than any list of peers, so that the length of one will always do. */
const MAX_COUNT = 1_000_000

/** What {@link ownersOf} reads of a peer. Every found peer is one. */
export interface OwnerCandidate {
  /** Who it is. Only its text counts, so a libp2p id and its string own the same keys. */
  readonly id: string | { toString (): string }
  /** Needed with `weighted`. */
  readonly attribute?: number
  /** Read with `spread`. */
  readonly labels?: Labels
}

/** Options of {@link ownersOf}. Give all nodes the same. */
export interface OwnersOptions {
  /** How many owners a key has. Default 1. */
  count?: number
  /**
   * Whether a peer's part of the keys goes by its attribute. One whose attribute is 0 or less then comes after all
   * others. Default false, for equal parts.
   */
  weighted?: boolean
  /**
   * The key of a label whose values should differ among the owners. No value has a second owner before each has one.
   * Peers without the label count as one more value.
   */
  spread?: string
}

/** How strong a claim one peer has to one key. */
interface Bid<Peer> {
  readonly peer: Peer
  readonly id: string
  readonly draw: number
  /** The lowest wins. It is the same for all unless they are weighted. */
  readonly cost: number
  /** The value of the label to spread by. Without one, all are in one group. */
  readonly group: LabelValue | undefined
  ownersInGroup: number
}

/**
 * Chooses the peers that own a key, by rendezvous hashing. All who have the same peers get the same owners, whatever
 * the order of their lists, and a peer that comes or goes moves only its own keys.
 *
 * @param key - bytes, or a text, which stands for its UTF-8
 * @param peers - those to choose from, as a watch gives them. An id that is there twice counts once.
 * @returns `count` of the given objects, or all where there are fewer. A greater `count` only adds to their end.
 * @throws {@link InvalidOptionError} if an argument is not one that it accepts
 */
export function ownersOf<Peer extends OwnerCandidate> (
  key: string | Uint8Array, peers: Iterable<Peer>, options: OwnersOptions = {}
): Peer[] {
  const { count, weighted, spread } = checkOptions(options)
  const seed = murmur(checkKey(key), 0)
  const bids = listOf(peers).map((peer): Bid<Peer> => {
    const id = idOf(peer)
    const draw = murmur(id, seed)
    return { peer, id, draw, cost: weighted ? costOf(draw, peer) : 0, group: groupOf(peer, spread), ownersInGroup: 0 }
  })
  return award(bids, count)
}

function costOf (draw: number, { attribute }: OwnerCandidate): number {
  const weight = checkFinite('with weighted, the attribute of each peer', attribute)
  return weight > 0 ? distanceOf(draw) / weight : Infinity
}

function groupOf ({ labels = {} }: OwnerCandidate, spread: string | undefined): LabelValue | undefined {
  return spread !== undefined && Object.hasOwn(labels, spread) ? labels[spread] : undefined
}

/** Picks one owner at a time. For the few that a key has, that is quicker than sorting all. */
function award<Peer> (bids: ReadonlyArray<Bid<Peer>>, count: number): Peer[] {
  const owners: Peer[] = []
  while (owners.length < count && bids.length > 0) {
    const best = bids.reduce((best, bid) => beats(bid, best) ? bid : best)
    owners.push(best.peer)
    // Draws are quicker to compare than ids.
    bids = bids.filter(({ draw, id }) => draw !== best.draw || id !== best.id)
    for (const bid of bids) if (bid.group === best.group) bid.ownersInGroup++
  }
  return owners
}

/** Nothing is left to the order of the list, not even between two entries of one peer. */
function beats (a: Bid<unknown>, b: Bid<unknown>): boolean {
  if (a.ownersInGroup !== b.ownersInGroup) return a.ownersInGroup < b.ownersInGroup
  if (a.cost !== b.cost) return a.cost < b.cost
  if (a.draw !== b.draw) return a.draw > b.draw
  if (a.id !== b.id) return a.id < b.id
  return JSON.stringify([a.group]) < JSON.stringify([b.group])
}

function checkOptions (options: OwnersOptions): { count: number, weighted: boolean, spread: string | undefined } {
  checkKeys('the options of ownersOf', options, ['count', 'weighted', 'spread'])
  const { count = 1, weighted = false, spread } = options
  if (spread !== undefined && (typeof spread !== 'string' || spread === '')) {
    throw new InvalidOptionError('spread', 'the key of a label', spread)
  }
  return { count: checkInteger('count', count, 1, MAX_COUNT), weighted: checkBoolean('weighted', weighted), spread }
}

function checkKey (key: unknown): string | Uint8Array {
  if (typeof key === 'string' || key instanceof Uint8Array) return key
  throw new InvalidOptionError('key', 'a string or a Uint8Array', key)
}

function listOf<Peer> (peers: Iterable<Peer>): Peer[] {
  if (Symbol.iterator in Object(peers)) return [...peers]
  throw new InvalidOptionError('peers', 'a list of found peers', peers)
}

function idOf (peer: OwnerCandidate | undefined): string {
  const id = peer?.id
  // Plain objects would all have the same text, and so be one peer.
  if (id?.toString !== undefined && id.toString !== Object.prototype.toString) return id.toString()
  throw new InvalidOptionError('the id of each peer', 'a string, or an object with a toString of its own', id)
}
