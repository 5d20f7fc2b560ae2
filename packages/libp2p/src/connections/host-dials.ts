import type { Connection } from '@libp2p/interface'
import type { Multiaddr } from '@multiformats/multiaddr'
import { circuitOf } from '../addresses/forms.ts'
import type { DialOptions, Host } from '../host/components.ts'
import { forDialling } from '../host/generations.ts'
import { UnreachableError } from './faults.ts'

/** Dials of the host's that one of ours gives way to, before it fails. */
const MAX_TURNS = 8

type Open = Host['connectionManager']['openConnection']

/** A dial under way, and what libp2p would join another to it by. */
interface Ours {
  readonly key: string
  readonly attempt: AbortController
  gaveWay: boolean
}

/**
 * Sees the dials of the host and its other services, and keeps ours out of their way.
 *
 * A host that dials a connected peer is handed the connection that exists, and libp2p has no event, tag or hook for
 * that. Nor can idle connections be left to the pruner, which acts only above the limit, when callers are being refused
 * already. So slicing must close its own, and only by wrapping `openConnection` can it learn that one no longer is.
 */
export class HostDials {
  readonly #connectionManager: Host['connectionManager']
  readonly #ours = new Set<Ours>()
  /** The host's dials under way, each with its key. */
  readonly #theirs = new Map<Promise<Connection>, string>()
  #unwrapped: Open | undefined
  #undo: (() => void) | undefined

  constructor ({ connectionManager }: Host) {
    this.#connectionManager = connectionManager
  }

  /** Dials without being taken for the host. */
  async open (addresses: readonly Multiaddr[], options: DialOptions): Promise<Connection> {
    const open = this.#unwrapped ?? this.#connectionManager.openConnection
    return open.call(this.#connectionManager, addresses.map(forDialling), options)
  }

  /**
   * libp2p joins two dials of one peer, and the later then shares the addresses and the fate of the earlier. So this
   * runs a dial of ours while the host has none to that peer. If the host begins one, ours is aborted and repeated.
   */
  async inTurn<T> (addresses: readonly Multiaddr[], dial: (attempt: AbortController) => Promise<T>): Promise<T> {
    const key = keyOf([...addresses])
    for (let turn = 0; turn < MAX_TURNS; turn++) {
      const theirs = [...this.#theirs].filter(([, other]) => other === key)
      if (theirs.length > 0) {
        await Promise.allSettled(theirs.map(([outcome]) => outcome))
        continue
      }
      const ours = { key, attempt: new AbortController(), gaveWay: false }
      this.#ours.add(ours)
      try {
        return await dial(ours.attempt)
      } catch (error) {
        if (!ours.gaveWay) throw error
      } finally {
        this.#ours.delete(ours)
      }
    }
    throw new UnreachableError('the host keeps dialling that peer itself, without success')
  }

  start (dialled: (connection: Connection, options: DialOptions | undefined) => void): void {
    const owner = this.#connectionManager
    const inherited = !Object.hasOwn(owner, 'openConnection')
    const unwrapped = owner.openConnection
    let watching = true
    const wrapper: Open = async (target, options) => {
      const key = keyOf(target)
      const open = async (): Promise<Connection> => unwrapped.call(owner, target, options)
      const outcome = this.#giveWay(key, options) ? leaveQueue().then(open) : open()
      this.#theirs.set(outcome, key)
      const connection = await outcome.finally(() => this.#theirs.delete(outcome))
      if (watching) dialled(connection, options)
      return connection
    }
    owner.openConnection = wrapper
    this.#unwrapped = unwrapped
    this.#undo = () => {
      watching = false
      // Whoever has wrapped it since would lose their wrapper with ours.
      if (owner.openConnection !== wrapper) return
      if (inherited) Reflect.deleteProperty(owner, 'openConnection')
      else owner.openConnection = unwrapped
    }
  }

  /** Also aborts our dials, which could no longer give way. */
  stop (): void {
    for (const { attempt } of this.#ours) attempt.abort(new UnreachableError('the slicer stopped'))
    this.#undo?.()
    this.#undo = undefined
    this.#unwrapped = undefined
  }

  /** @returns whether a dial of ours was in the way of the host's */
  #giveWay (key: string, options: DialOptions | undefined): boolean {
    const inTheWay = [...this.#ours].filter(ours => ours.key === key)
    if (inTheWay.length === 0) return false
    const willDo = (connection: Connection): boolean =>
      connection.status === 'open' && connection.remotePeer.toString() === key && circuitOf(connection) === undefined
    if (options?.force !== true && this.#connectionManager.getConnections().some(willDo)) return false
    for (const ours of inTheWay) {
      ours.gaveWay = true
      ours.attempt.abort()
    }
    return true
  }
}

/** An aborted dial must leave libp2p's queue, or the next would be joined to it. */
export async function leaveQueue (): Promise<void> {
  await new Promise(resolve => setTimeout(resolve))
}

/** The id of the peer that is dialled, or else the address. */
function keyOf (target: Parameters<Open>[0]): string {
  return String([target].flat()[0]).replace(/^.*\/p2p\/([^/]+)$/, '$1')
}
