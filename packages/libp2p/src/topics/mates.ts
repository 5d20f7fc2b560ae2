import type { Connection, PeerId } from '@libp2p/interface'
import { carriesPubsub } from '../connections/uses.ts'
import type { Host } from '../host/components.ts'
import type { SlicerService } from '../service.ts'
import { Group, type GroupContext } from './group.ts'
import { MateTags, without } from './mate-tags.ts'

/** With four random links from each member, a slice of any size is all but certainly connected. */
const MATES = 4
/** Peers sought while partitions differ, as a search also finds those whose own partition is another. */
const CONTESTED_CANDIDATES = 16
/** Rounds between searches while mates are missing. The wait doubles, since a small slice never has enough. */
const FIRST_WAIT = 3
const LONGEST_WAIT = 48
const LONGEST_RESTING_WAIT = 768
/** Rounds after which even a full set is drawn anew, so that groups that formed apart meet. */
const REDRAW_ROUNDS = 200
/** At rest that is owed only if the network has grown by this factor since the last draw, as when a split heals. */
const NOTABLE_GROWTH = 1.1
/** Finite, so that a first search is always due. */
const NEVER_AGAIN = Number.MAX_VALUE
/** The least time in milliseconds that counts as a round here, as a search costs dials however short the period. */
const MIN_ROUND_TIME = 100
/** Ranks this close above a boundary count as on it. */
const SLACK = 1e-9

const SHUNNING = 'as it does once more than ten peers share an IP address or a relay. '
  + 'Give it scoreParams: { IPColocationFactorWeight: 0 } on every node'

export type MatesContext = GroupContext & Pick<Host, 'connectionManager' | 'peerStore'>

/** In milliseconds. */
export function roundTimeOf ({ inside }: SlicerService): number {
  return Math.max(inside.settings().period, MIN_ROUND_TIME)
}

/** Keeps connections to a few members of one slice by tagging them, as gossipsub meshes only over those that exist. */
export class Mates {
  readonly group: Group
  /** When the node last had a use for them, on the monotonic clock. */
  neededAt = performance.now()
  readonly #context: MatesContext
  readonly #tags: MateTags
  readonly #released = new AbortController()
  #search: Promise<void> | undefined
  #searchedAt = -Infinity
  #sizeAtSearch = 0
  #wait = FIRST_WAIT
  #live = 0

  constructor (context: MatesContext, index: number) {
    this.#context = context
    this.group = new Group(context, index)
    this.#tags = new MateTags(context.peerStore, this.group.topics.exact, roundTimeOf(context.slicer))
  }

  /** The mates that are connected and subscribed. */
  get live (): PeerId[] {
    const members = this.group.members()
    return this.#tags.peers.filter(peer => members.has(peer.toString()))
  }

  /** What in gossipsub's set-up keeps it from using mates that were found, with the remedy. */
  get hindrance (): string | undefined {
    const { connectionManager, pubsub } = this.#context
    const isUnusedRelay = (connection: Connection): boolean => connection.limits != null && !carriesPubsub(connection)
    const connected = this.#tags.peers.map(peer => connectionManager.getConnections(peer))
    if (connected.some(all => all.length > 0 && all.every(isUnusedRelay))) {
      return 'Some are behind a relay, so every node needs gossipsub({ runOnLimitedConnection: true })'
    }
    if (this.live.some(peer => pubsub.getScore(peer.toString()) < 0)) {
      return `Gossipsub shuns them, ${SHUNNING}`
    }
    if (this.live.length > 0 && !this.group.meshed) return `Their gossipsub may be shunning this node, ${SHUNNING}`
    return this.group.contested ? 'Some peers have other slices than this node, and do not count' : undefined
  }

  /**
   * Looks for mates if it is time to.
   *
   * @param urgent - whether a message is waiting for them
   */
  async tend (urgent: boolean): Promise<void> {
    if (this.#search !== undefined) return
    const { slicer } = this.#context
    const live = this.live.length
    if (live < this.#live) this.#wait = FIRST_WAIT
    this.#live = live
    const rounds = (performance.now() - this.#searchedAt) / roundTimeOf(slicer)
    if (rounds < this.#roundsBetweenSearches(urgent)) return this.#tags.renew()
    this.#wait = Math.min(2 * this.#wait, slicer.stats.resting ? LONGEST_RESTING_WAIT : LONGEST_WAIT)
    this.#search = this.#draw().finally(() => {
      this.#search = undefined
      this.#searchedAt = performance.now()
      this.#sizeAtSearch = slicer.networkSize ?? 0
    })
    await this.#search
  }

  async release (): Promise<void> {
    this.#released.abort()
    await this.#search?.catch(() => {})
    await this.#tags.set([])
  }

  #roundsBetweenSearches (urgent: boolean): number {
    const { stats, networkSize = 0 } = this.#context.slicer
    if (urgent && this.#live < MATES) return Math.min(this.#wait, 2 * FIRST_WAIT)
    if (!stats.resting) return this.#live < MATES ? Math.min(this.#wait, LONGEST_WAIT) : REDRAW_ROUNDS
    if (this.#live < Math.min(MATES, this.#others(networkSize))) return this.#wait
    const grown = networkSize > NOTABLE_GROWTH * this.#sizeAtSearch
    return grown ? LONGEST_WAIT : NEVER_AGAIN
  }

  /** How many other members the slice has, in a network of that size. */
  #others (size: number): number {
    const { slice: own, slices } = this.#context.slicer
    const { lower, upper, count } = slices[this.group.index]
    const unseated = size - slices.reduce((seats, slice) => seats + (slice.count ?? 0), 0)
    const upTo = (rank: number): number => Math.min(Math.floor((rank + SLACK) * size), unseated)
    return Math.min(count ?? upTo(upper) - upTo(lower), size) - Number(own?.index === this.group.index)
  }

  async #draw (): Promise<void> {
    const { slicer } = this.#context
    const { index, partition, contested } = this.group
    const count = contested ? CONTESTED_CANDIDATES : MATES
    const found = await slicer.findPeers({ slice: index, count, signal: this.#released.signal })
    const agrees = (peer: PeerId): boolean => slicer.inside.peers.of(peer.toString())?.partition === partition
    const drawn = found.map(({ id }) => id).filter(agrees)
    await this.#tags.set([...drawn, ...without(this.live, drawn)].slice(0, MATES))
  }
}
