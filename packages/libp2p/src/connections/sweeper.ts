import type { Connection, Logger } from '@libp2p/interface'
import type { Host } from '../host/components.ts'
import type { Ledger } from './ledger.ts'
import { type Remains, reportLoss } from './losses.ts'
import { carriesPubsub, carriesSlicing, isNegotiating } from './uses.ts'

/** Milliseconds for which a new connection is spared, and the same while it is in the way. */
const NEW_TIME = 1000
const CROWDED_NEW_TIME = 250
/** Milliseconds between looks at the tags of a connection that carries no link. */
const TAG_INTERVAL = 2000
/** Milliseconds between looks while connections that must go are still in use. */
const RETRY_TIME = 50

/** What the slicers of a node want of its connections. */
export interface Needs {
  carriesLink (connection: Connection): boolean
  /** Whether a request or a reply is on its way over it. */
  isBusy (connection: Connection): boolean
  /** Whether any connection is in the way. */
  isCrowded (): boolean
  /** Whether a connection takes a place that the host or further dials need. */
  isInTheWay (connection: Connection): boolean
  /** How many connections slice topics may keep even then. */
  mateShare (): number
}

/** Closes connections that exist for slicing alone: those that we opened once idle, and any when room is short. */
export class Sweeper {
  readonly #host: Host
  readonly #ledger: Ledger
  readonly #needs: Needs
  readonly #log: Logger
  readonly #closing = new WeakSet<Connection>()
  #sweeping = false
  #retry: ReturnType<typeof setTimeout> | undefined
  #stopped = false

  constructor (host: Host, ledger: Ledger, needs: Needs, log: Logger) {
    this.#host = host
    this.#ledger = ledger
    this.#needs = needs
    this.#log = log
  }

  /** The connections that may be closed to make room, now or once their exchange has ended; the first to go first. */
  spare (): Connection[] {
    const ledger = this.#ledger
    const loose = ledger.open().filter(connection => this.#isLoose(connection))
    loose.sort((a, b) => ledger.age(b) - ledger.age(a))
    const mates = loose.filter(connection => ledger.tagger(connection) === 'topics')
    // The oldest mates stay, so that the topics' mesh holds still.
    return [...loose.filter(connection => !mates.includes(connection)), ...mates.slice(this.#needs.mateShare())]
  }

  async sweep (): Promise<void> {
    if (this.#sweeping || this.#stopped) return
    this.#sweeping = true
    clearTimeout(this.#retry)
    try {
      await this.#survey()
      for (const connection of this.#ledger.open()) await this.#closeIf(connection, () => this.#isIdle(connection))
      if (this.#needs.isCrowded()) await this.#makeRoom()
    } finally {
      this.#sweeping = false
    }
  }

  /**
   * Callers that come at once can take the node past its limit, and the pruner's first choice is then an idle
   * connection of the host's. This drops slicing's own instead, before the pruner of libp2p 3 has counted.
   *
   * @param kept - links that stay even so
   */
  shed (count: number, kept: number): void {
    const ours = this.#ledger.open().filter(connection => this.#ledger.isOurs(connection))
    const links = ours.filter(connection => this.#needs.carriesLink(connection))
    const spare = this.spare().sort((a, b) => Number(this.#isBusy(a)) - Number(this.#isBusy(b)))
    const closing = this.#host.connectionManager.getConnections().filter(each => this.#closing.has(each))
    for (const connection of [...new Set([...closing, ...spare, ...links.slice(kept)])].slice(0, count)) {
      this.#closing.add(connection)
      connection.abort(new Error('the node is over its connection limit'))
    }
  }

  /** Ends a connection that has been shown dead, whoever has a use for it. */
  bury (connection: Connection): void {
    this.#log('the connection with %p is dead', connection.remotePeer)
    connection.abort(new Error('the connection is dead: the peer has not answered a probe'))
  }

  /** A connection has closed. */
  async closed (connection: Connection): Promise<void> {
    if (this.#closing.has(connection)) return
    const remains: Remains = {
      connections: () => this.#siblingsOf(connection),
      isOurs: each => this.#ledger.isOurs(each),
      isSpent: each => this.#isSpent(each),
      closeIf: async (each, condition) => this.#closeIf(each, condition)
    }
    await reportLoss(this.#host, connection, remains)
  }

  /** Closes all that we opened and that nobody else has a use for. */
  async stop (): Promise<void> {
    this.#stopped = true
    clearTimeout(this.#retry)
    await Promise.all(this.#ledger.open().map(async connection => this.release(connection)))
  }

  /** Closes a connection that we opened, unless somebody else has a use for it. */
  async release (connection: Connection): Promise<void> {
    await this.#closeIf(connection, () => connection.direction === 'outbound' && this.#isLoose(connection))
  }

  async #survey (): Promise<void> {
    const open = this.#ledger.open()
    const unlinked = open.filter(each => this.#ledger.isUnclaimed(each) && !this.#needs.carriesLink(each))
    await Promise.all(unlinked.map(async connection => this.#ledger.readTags(connection, TAG_INTERVAL)))
  }

  async #makeRoom (): Promise<void> {
    for (const connection of this.spare()) {
      const allSpent = (): boolean => this.#boundTo(connection).every(each => this.#isSpent(each))
      const canGo = (): boolean => allSpent() && this.spare().includes(connection)
      await this.#closeIf(connection, () => this.#needs.isInTheWay(connection) && canGo())
    }
    const unfinished = this.spare().some(connection => this.#needs.isInTheWay(connection))
    if (!unfinished || this.#stopped) return
    this.#retry = setTimeout(() => {
      this.sweep().catch((error: unknown) => { this.#log('could not make room - %e', error) })
    }, RETRY_TIME)
  }

  #isIdle (connection: Connection): boolean {
    if (connection.direction === 'inbound' || carriesSlicing(connection)) return false
    if (this.#ledger.tagger(connection) !== 'nobody') return false
    const isUnused = (each: Connection): boolean =>
      !carriesSlicing(each) && !this.#isBusy(each) && this.#ledger.age(each) >= NEW_TIME
    return this.#boundTo(connection).every(isUnused) && this.#isLoose(connection)
  }

  /** Whether closing it would lose no exchange. A new one may be about to carry its first. */
  #isSpent (connection: Connection): boolean {
    return this.#ledger.age(connection) >= CROWDED_NEW_TIME && !this.#isBusy(connection)
  }

  #isBusy (connection: Connection): boolean {
    return isNegotiating(connection) || this.#needs.isBusy(connection)
  }

  #isLoose (connection: Connection): boolean {
    return this.#boundTo(connection).every(each => this.#ledger.isOurs(each) && !this.#needs.carriesLink(each))
  }

  /** The connection, and those that must close with it. Pubsub would not move to one that stays. */
  #boundTo (connection: Connection): Connection[] {
    return carriesPubsub(connection) ? [connection, ...this.#siblingsOf(connection)] : [connection]
  }

  #siblingsOf (connection: Connection): Connection[] {
    const all = this.#host.connectionManager.getConnections(connection.remotePeer)
    return all.filter(other => other !== connection && other.status === 'open')
  }

  /** Asks twice, since the tags are read afresh and much can happen meanwhile. */
  async #closeIf (connection: Connection, condition: () => boolean): Promise<void> {
    if (this.#closing.has(connection) || !condition()) return
    await this.#ledger.readTags(connection, 0)
    if (this.#closing.has(connection) || !condition()) return
    await Promise.all(this.#boundTo(connection).map(async each => this.#close(each)))
  }

  async #close (connection: Connection): Promise<void> {
    this.#closing.add(connection)
    this.#log('closing the connection with %p', connection.remotePeer)
    await connection.close().catch((error: Error) => { connection.abort(error) })
  }
}
