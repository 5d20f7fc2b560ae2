import type { Connection, Logger, PeerId } from '@libp2p/interface'
import type { Multiaddr } from '@multiformats/multiaddr'
import { circuitOf, relayOf } from '../addresses/forms.ts'
import { type DialOptions, type Host, onEvent } from '../host/components.ts'
import { FEWEST_LINKS, keptOf, reserveOf, shareOf } from './budget.ts'
import { Circuits } from './circuits.ts'
import { type Dial, Dialler } from './dialler.ts'
import { ANOTHER_ID, explain, UnreachableError } from './faults.ts'
import { HostDials } from './host-dials.ts'
import { KeepStreams } from './keep.ts'
import { Ledger } from './ledger.ts'
import { LinkTags } from './link-tags.ts'
import { Liveness, type Reliance } from './liveness.ts'
import { preferred } from './preference.ts'
import { keepReservations } from './reservations.ts'
import { Shortcuts } from './shortcuts.ts'
import { StoreExpiry } from './store-expiry.ts'
import { SwarmKey } from './swarm-key.ts'
import { Sweeper } from './sweeper.ts'

/** Connections that a node's slicings open, all together. Well below a browser's limit of 100. */
const MAX_CONNECTIONS = 64
/** From this many on, spent ones are closed at once, so that a long search seldom waits. */
const MANY_CONNECTIONS = 48
/** Dials under way, and those together with the ones that wait their turn. */
const MAX_UNDER_WAY = 24
const MAX_DIALS = 128
/** Milliseconds for which a dial waits for room, and between its looks. */
const ROOM_TIME = 5000
const ROOM_POLL = 25

const TOO_MANY_DIALS = 'the slicer has too many dials under way'

/** One slicing, as a user of connections. */
export interface Tenant {
  /** Whether its algorithm runs over links. */
  readonly wantsLinks: boolean
  /** Its links at the end of the last round. */
  links (): ReadonlySet<string>
  hasLink (id: string): boolean
  /** The connections on which it has a stream. */
  connections (): ReadonlySet<Connection>
  isBusy (connection: Connection): boolean
}

const pools = new WeakMap<Host['connectionManager'], Pool>()

/** Opens connections for a node's slicings within their share of the host's limit. It lasts while any of them runs. */
export class Pool {
  readonly started: Promise<unknown>
  readonly liveness: Liveness
  readonly swarmKey: SwarmKey
  readonly #host: Host
  readonly #log: Logger
  readonly #tenants: Tenant[] = []
  readonly #keep: KeepStreams
  readonly #hostDials: HostDials
  readonly #dialler: Dialler
  readonly #circuits: Circuits
  readonly #shortcuts: Shortcuts
  readonly #ledger: Ledger
  readonly #sweeper: Sweeper
  readonly #tags: LinkTags
  readonly #unlisten: Array<() => void>
  readonly #stopped = new AbortController()
  readonly #dials = new Map<string, { addresses: Set<string>, outcome: Promise<Connection> }>()
  /** The dials that have been given room, each with the ids of its peer and its relays. */
  readonly #underWay = new Map<Dial, Array<string | undefined>>()

  /** One pool serves all slicings of a node, as they share its connections. */
  static join (host: Host, tenant: Tenant): Pool {
    const pool = pools.get(host.connectionManager) ?? new Pool(host)
    pools.set(host.connectionManager, pool)
    pool.#tenants.push(tenant)
    return pool
  }

  private constructor (host: Host) {
    this.#host = host
    this.#log = host.logger.forComponent('p2p-slicer:connections')
    this.#keep = new KeepStreams(host)
    this.#hostDials = new HostDials(host)
    this.#dialler = new Dialler(host, this.#hostDials, this.#stopped.signal)
    this.#shortcuts = new Shortcuts(host, async dial => this.dial(dial))
    this.swarmKey = new SwarmKey(host, async dial => this.dial(dial))
    this.#ledger = new Ledger(host, this.#keep, (task) => { this.#inBackground(task) })
    this.#tags = new LinkTags(host.peerStore)
    this.#sweeper = new Sweeper(host, this.#ledger, {
      carriesLink: connection => this.#carriesLink(connection),
      isBusy: connection => this.#tenants.some(tenant => tenant.isBusy(connection)),
      isCrowded: () => this.#isCrowded(),
      isInTheWay: connection => this.#isInTheWay(connection),
      mateShare: () => Math.floor(this.#share() / 2)
    }, this.#log)
    this.#circuits = new Circuits({
      connections: () => host.connectionManager.getConnections(),
      spare: () => this.#sweeper.spare(),
      sweep: () => { this.#sweepIfCrowded() }
    })
    this.liveness = new Liveness({
      open: () => this.#ledger.open(),
      dead: (connection) => { this.#sweeper.bury(connection) }
    })
    const expiry = new StoreExpiry(host.peerStore)
    this.#unlisten = [
      onEvent(host, 'connection:open', ({ detail }) => { this.#opened(detail) }),
      onEvent(host, 'connection:close', ({ detail }) => { this.#inBackground(this.#sweeper.closed(detail)) }),
      onEvent(host, 'peer:update', ({ detail }) => { this.#ledger.updated(detail.peer) }),
      onEvent(host, 'peer:discovery', () => { this.#inBackground(expiry.grown()) }),
      keepReservations(host, this.#log)
    ]
    this.#hostDials.start((connection, options) => { this.#hostDialled(connection, options) })
    this.started = Promise.all([this.#keep.start(), this.swarmKey.start()])
  }

  /** The host's `maxConnections`. */
  get limit (): number {
    return this.#host.connectionManager.getMaxConnections?.() ?? Infinity
  }

  /** The limit, less the connections that the host uses. */
  get room (): number {
    return this.limit - this.#ledger.open().filter(connection => this.#ledger.isHosts(connection)).length
  }

  async leave (tenant: Tenant): Promise<void> {
    this.#tenants.splice(this.#tenants.indexOf(tenant), 1)
    const tasks = [this.#retag()]
    if (this.#tenants.length === 0) {
      pools.delete(this.#host.connectionManager)
      this.#stopped.abort()
      this.#hostDials.stop()
      this.liveness.stop()
      for (const unlisten of this.#unlisten) unlisten()
      // The sweeper looks first, while the peers' keep streams are still open.
      tasks.push(this.#sweeper.stop(), this.#keep.stop(), this.swarmKey.stop())
    }
    await Promise.all(tasks.map(async task => task.catch((error: unknown) => { this.#failed(error) })))
  }

  /** How many links a slicing may have. One over a connection that the host holds anyway costs nothing. */
  maxLinks (tenant: Tenant): number {
    const ledger = this.#ledger
    const share = this.#share()
    const mates = ledger.open().filter(each => ledger.tagger(each) === 'topics' && !this.#carriesLink(each))
    const forLinks = share - Math.min(mates.length, Math.floor(share / 2))
    const sharers = this.#tenants.filter(other => other === tenant || other.wantsLinks)
    const free = [...tenant.connections()].filter(each => each.status === 'open' && ledger.isHosts(each))
    // What does not divide goes to the first.
    return Math.ceil(Math.max(forLinks - sharers.indexOf(tenant), 0) / sharers.length) + free.length
  }

  /** Whether the slicers are dialling a peer, or through it. */
  isDialling (id: string): boolean {
    return [...this.#underWay.values()].some(ids => ids.includes(id))
  }

  /** Whether the slicers opened the connection, and no host has shown an interest in it. */
  owns (connection: Connection): boolean {
    return this.#ledger.isUnclaimed(connection)
  }

  /** A slicing stream has opened. */
  sliced (connection: Connection, stream: 'inbound' | 'outbound'): void {
    this.#ledger.sliced(connection, stream)
    this.#sweepIfCrowded()
  }

  /** @param outboundOnly - whether the connection must be proof that the peer can be dialled */
  existing (peer: PeerId, outboundOnly = false): Connection | undefined {
    const all = this.#host.connectionManager.getConnections(peer)
    const fit = outboundOnly ? all.filter(({ direction }) => direction === 'outbound') : all
    const self = this.#host.peerId.toString()
    return preferred(fit.filter(each => !this.liveness.doubts(each)), self) ?? preferred(fit, self)
  }

  placeThatWorked (id: string): string | undefined {
    return this.#dialler.placeThatWorked(id)
  }

  /** Whether the place has been dialled without an id, and so may lead to another peer next time. */
  mayBeShared (place: string): boolean {
    return this.#dialler.mayBeShared(place)
  }

  /** @throws {@link UnreachableError} */
  async dial (dial: Dial): Promise<Connection> {
    if (dial.addresses.length === 0) throw new UnreachableError('it has no address that can be dialled')
    const key = String(dial.peer ?? dial.addresses[0])
    const earlier = this.#dials.get(key)
    if (earlier !== undefined) {
      const untried = dial.addresses.filter(address => !earlier.addresses.has(address.toString()))
      if (untried.length === 0) return earlier.outcome
      return earlier.outcome.catch(async () => this.dial({ ...dial, addresses: untried }))
    }
    if (this.#dials.size >= MAX_DIALS) throw new UnreachableError(TOO_MANY_DIALS)
    const outcome = this.#circuits.through(relaysOf(dial), async () => this.#dial(dial))
      .finally(() => this.#dials.delete(key))
    this.#dials.set(key, { addresses: new Set(dial.addresses.map(String)), outcome })
    return outcome
  }

  /** Whether a connection runs through a relay although there is a direct one with its peer. */
  isDetour (connection: Connection): boolean {
    if (circuitOf(connection) === undefined) return false
    return circuitOf(this.existing(connection.remotePeer) ?? connection) === undefined
  }

  /** Moves a link from a relay to a direct connection, when one can be had. */
  shorten (connection: Connection, addressesOf: () => Promise<Multiaddr[]>): void {
    if (circuitOf(connection) === undefined || !this.#carriesLink(connection)) return
    this.#shortcuts.seek(connection, addressesOf).catch((error: unknown) => {
      this.#log('the link with %p stays on its relay - %e', connection.remotePeer, error)
    })
  }

  /** The addresses that the host's resolvers make of this one. */
  async resolve (address: Multiaddr): Promise<Multiaddr[]> {
    return this.#dialler.resolve(address)
  }

  sweep (): void {
    const relays = this.#host.transportManager.getAddrs().map(relayOf)
    this.liveness.check(connection => this.#relianceOn(connection, relays))
    this.#inBackground(this.#retag())
    this.#inBackground(this.#sweeper.sweep())
  }

  async #dial (dial: Dial): Promise<Connection> {
    const incoming = await this.#takeRoom(dial)
    if (incoming !== undefined) return incoming
    const before = new Set(this.#host.connectionManager.getConnections(dial.peer))
    try {
      const connection = await this.#dialler.dial(dial)
      this.#ledger.opened(connection, connection.direction === 'outbound' && !before.has(connection))
      if (this.#stopped.signal.aborted) await this.#sweeper.release(connection)
      // libp2p joins dials that share an address, whoever they expect there.
      if (dial.peer?.equals(connection.remotePeer) === false) throw new UnreachableError(ANOTHER_ID)
      return connection
    } catch (error) {
      // The fault may lie with the way to a relay.
      for (const relay of relaysOf(dial)) this.suspectAll(relay)
      throw explain(error)
    } finally {
      this.#underWay.delete(dial)
    }
  }

  /**
   * Waits rather than fails where it can, since the slicer takes a failed dial for a dead peer.
   *
   * @returns a connection that the peer has opened meanwhile. Being busy with this dial, it would never make room.
   */
  async #takeRoom (dial: Dial): Promise<Connection | undefined> {
    const deadline = performance.now() + ROOM_TIME
    for (;;) {
      this.#stopped.signal.throwIfAborted()
      const shortage = this.#shortage()
      if (shortage === undefined) break
      if (!this.#willEase() || performance.now() > deadline) throw new UnreachableError(shortage)
      await new Promise(resolve => setTimeout(resolve, ROOM_POLL))
      const incoming = dial.force === true ? undefined : dial.peer && this.existing(dial.peer)
      if (incoming !== undefined) return incoming
      this.#sweepIfCrowded()
    }
    this.#underWay.set(dial, [dial.peer?.toString(), ...relaysOf(dial)])
    return undefined
  }

  /** What keeps one more dial from starting. None goes past the limit, where libp2p would prune the host's. */
  #shortage (): string | undefined {
    const dialling = this.#underWay.size
    if (dialling >= MAX_UNDER_WAY) return TOO_MANY_DIALS
    if (this.#dialled() + dialling >= MAX_CONNECTIONS) return 'the slicer has too many connections'
    const free = this.limit - this.#host.connectionManager.getConnections().length - dialling
    // A node with few links may borrow the last free place for one exchange, or it could never find a peer.
    const mayBorrow = free === 1 && !this.#willEase() && this.room >= FEWEST_LINKS
    if (free > 1 || mayBorrow) return undefined
    return `this node has no connection to spare. Raise its maxConnections of ${this.limit}`
  }

  #willEase (): boolean {
    return this.#underWay.size > 0 || this.#sweeper.spare().length > 0 || this.#isClosingAny()
  }

  /** The open connections that the slicers dialled, and that are theirs alone. */
  #dialled (): number {
    return this.#ledger.open().filter(each => each.direction === 'outbound' && this.#ledger.isOurs(each)).length
  }

  #opened (connection: Connection): void {
    // Noted here, as a dial that was given up can still end in a connection.
    const bySlicer = connection.direction === 'outbound' && this.isDialling(connection.remotePeer.toString())
    this.#ledger.opened(connection, bySlicer)
    this.liveness.heard(connection)
    this.swarmKey.opened(connection)
    // Before any probe: yamux throws an uncaught error if a connection is aborted in the turn that a stream opens.
    const over = this.#host.connectionManager.getConnections().length - this.limit
    if (over > 0) this.#sweeper.shed(over, keptOf(this.limit))
    // A peer that calls again may have lost its earlier connections, as by a power cut.
    const all = this.#host.connectionManager.getConnections(connection.remotePeer)
    for (const other of all) if (other !== connection) this.liveness.suspect(other)
    this.#sweepIfCrowded()
  }

  suspectAll (id: string): void {
    for (const each of this.#ledger.open()) if (each.remotePeer.toString() === id) this.liveness.suspect(each)
  }

  #relianceOn (connection: Connection, relays: ReadonlyArray<string | undefined>): Reliance {
    const isOurRelay = relays.includes(connection.remotePeer.toString())
    if (isOurRelay || this.#ledger.tagger(connection) === 'topics') return 'unasked'
    if (this.#carriesLink(connection)) return 'link'
    return this.#ledger.servesSlicing(connection) ? 'unasked' : 'none'
  }

  #hostDialled (connection: Connection, options: DialOptions | undefined): void {
    const isRelayOfOurs = options?.upgrader !== undefined && this.isDialling(connection.remotePeer.toString())
    if (!isRelayOfOurs) this.#ledger.claim(connection)
  }

  #isClosingAny (): boolean {
    return this.#ledger.open().length < this.#host.connectionManager.getConnections().length
  }

  #share (): number {
    return shareOf(this.limit, this.room)
  }

  #excess (): number {
    const waiting = this.#dials.size > this.#underWay.size
    const taken = this.#ledger.open().length + this.#dials.size
    // A dial that waits needs a place beside the one that stays free.
    const reserve = Math.max(reserveOf(this.limit), waiting ? 2 : 1)
    return taken + reserve - this.limit
  }

  #surplus (): number {
    return this.#dialled() + this.#dials.size - MANY_CONNECTIONS
  }

  #isCrowded (): boolean {
    return this.#excess() > 0 || this.#surplus() > 0 || this.#circuits.crowded
  }

  #isInTheWay (connection: Connection): boolean {
    if (this.#excess() > 0) return true
    return connection.direction === 'outbound' && (this.#surplus() > 0 || this.#circuits.isInTheWay(connection))
  }

  #sweepIfCrowded (): void {
    if (this.#isCrowded()) this.#inBackground(this.#sweeper.sweep())
  }

  #carriesLink (connection: Connection): boolean {
    const id = connection.remotePeer.toString()
    return this.#tenants.some(tenant => tenant.hasLink(id)) && this.existing(connection.remotePeer) === connection
  }

  async #retag (): Promise<void> {
    await this.#tags.set(new Set(this.#tenants.flatMap(tenant => [...tenant.links()])))
  }

  #inBackground (task: Promise<void>): void {
    task.catch((error: unknown) => { this.#failed(error) })
  }

  #failed (error: unknown): void {
    this.#log('housekeeping failed - %e', error)
  }
}

function relaysOf ({ addresses }: Dial): string[] {
  return [...new Set(addresses.flatMap(address => relayOf(address) ?? []))]
}
