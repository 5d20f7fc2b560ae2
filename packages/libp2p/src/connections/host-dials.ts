import type { Connection } from '@libp2p/interface'
import type { DialOptions, Host } from '../host/components.ts'

type Open = Host['connectionManager']['openConnection']

/**
 * Sees the dials of the host and its other services.
 *
 * A host that dials a connected peer is handed the connection that exists, and libp2p has no event, tag or hook for
 * that. Nor can idle connections be left to the pruner, which acts only above the limit, when callers are being refused
 * already. So slicing must close its own, and only by wrapping `openConnection` can it learn that one no longer is.
 */
export class HostDials {
  readonly #connectionManager: Host['connectionManager']
  #unwrapped: Open | undefined
  #undo: (() => void) | undefined

  constructor ({ connectionManager }: Host) {
    this.#connectionManager = connectionManager
  }

  /** Dials without being taken for the host. */
  readonly open: Open = async (target, options) => {
    const open = this.#unwrapped ?? this.#connectionManager.openConnection
    return open.call(this.#connectionManager, target, options)
  }

  start (dialled: (connection: Connection, options: DialOptions | undefined) => void): void {
    const owner = this.#connectionManager
    const inherited = !Object.hasOwn(owner, 'openConnection')
    const unwrapped = owner.openConnection
    let watching = true
    const wrapper: Open = async (target, options) => {
      const connection = await unwrapped.call(owner, target, options)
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

  stop (): void {
    this.#undo?.()
    this.#undo = undefined
    this.#unwrapped = undefined
  }
}
