import type { Connection } from '@libp2p/interface'
import type { SlicerWarning } from '@p2p-slicer/core'
import { isProtected, isRelayed, lastTransportOf } from './addresses/forms.ts'
import type { OwnAddresses } from './addresses/own.ts'
import { isNumeric, MACHINE, type Reach, reachOf } from './addresses/reach.ts'
import { FEWEST_LINKS } from './connections/budget.ts'
import type { Pool, Tenant } from './connections/pool.ts'
import type { Host } from './host/components.ts'
import { ownKind } from './host/generations.ts'

/** Milliseconds for which a fault must last, or be gone, to count. A relay's reservation takes a moment. */
const LASTING_TIME = 5000

type Code = SlicerWarning['code']

export interface Warnings {
  raise (warning: SlicerWarning): void
  clear (code: Code): void
}

/** Warns of the listeners that the host's swarm key leaves open. */
export function warnOfUnprotected ({ connectionProtector, addressManager }: Host, warnings: Warnings): void {
  if (connectionProtector === undefined) return
  // A call by plain WebRTC comes over a connection that is there already.
  const open = addressManager.getListenAddrs().map(ownKind)
    .filter(address => !isProtected(address) && lastTransportOf(address) !== 'webrtc')
  if (open.length === 0) return
  const message = `the swarm key does not cover ${open.join(', ')}. The slicer hears only peers that show the key, but `
    + 'anyone can connect there and use the host\'s other services, slice topics included. '
    + 'Listen only on TCP, WebSockets or a relay'
  warnings.raise({ code: 'unprotected-listener', message })
}

/** Warns of what in the host's set-up keeps a slicer from its work. */
export class Checkup {
  readonly #own: OwnAddresses | undefined
  readonly #pool: Pool
  readonly #tenant: Tenant
  readonly #warnings: Warnings
  readonly #states = new Map<Code, { faulty: boolean, since: number }>()
  readonly #measured = new WeakSet<Connection>()
  /** How far away the farthest peer so far has been. */
  #peersReach: Reach = MACHINE

  /** @param own - undefined for an observer, which nobody needs to dial */
  constructor (own: OwnAddresses | undefined, pool: Pool, tenant: Tenant, warnings: Warnings) {
    this.#own = own
    this.#pool = pool
    this.#tenant = tenant
    this.#warnings = warnings
  }

  run (): void {
    for (const connection of this.#tenant.connections()) this.#measure(connection)
    this.#report('no-dialable-address', this.#addressFault())
    this.#report('connection-limit', this.#limitFault())
  }

  #measure (connection: Connection): void {
    if (this.#measured.has(connection)) return
    this.#measured.add(connection)
    const remoteAddr = ownKind(connection.remoteAddr)
    // A name does not tell where its host is, nor a relay where the peer behind it is.
    if (!isNumeric(remoteAddr) || isRelayed(remoteAddr)) return
    const reach = reachOf(remoteAddr)
    if (reach > this.#peersReach) this.#peersReach = reach
  }

  #addressFault (): string | undefined {
    const fault = this.#own?.fault(this.#peersReach)
    return fault && `this node listens, but has no address that others can dial: ${fault}`
  }

  #limitFault (): string | undefined {
    const pool = this.#pool
    const hasEnough = this.#tenant.wantsLinks ? pool.maxLinks(this.#tenant) >= FEWEST_LINKS : pool.room >= FEWEST_LINKS
    if (hasEnough) return undefined
    const used = pool.limit - pool.room
    return `the host's maxConnections of ${pool.limit}, of which it uses ${used} itself, leaves slicing too few `
      + 'connections. Raise connectionManager.maxConnections'
  }

  #report (code: Code, message: string | undefined): void {
    const faulty = message !== undefined
    const now = performance.now()
    const state = this.#states.get(code)
    const since = state?.faulty === faulty ? state.since : now
    this.#states.set(code, { faulty, since })
    if (now - since < LASTING_TIME) return
    if (faulty) this.#warnings.raise({ code, message })
    else this.#warnings.clear(code)
  }
}
