import type { Connection } from '@libp2p/interface'
import type { Host } from '../host/components.ts'

/** What is left with a peer after a connection was lost, and the means to close it. */
export interface Remains {
  readonly connections: () => Connection[]
  /** Whether it exists for slicing and its topics alone. */
  readonly isOurs: (connection: Connection) => boolean
  /** Whether closing it would lose no exchange. */
  readonly isSpent: (connection: Connection) => boolean
  readonly closeIf: (connection: Connection, condition: () => boolean) => Promise<void>
}

export type LossListener = (lost: Connection, remains: Remains) => Promise<void>
type Node = Pick<Host, 'connectionManager'>

const listeners = new WeakMap<Node['connectionManager'], Set<LossListener>>()

/**
 * Tells of each connection that ends without the node's slicers having chosen to close it.
 *
 * @returns the function that removes the listener
 */
export function onLoss ({ connectionManager }: Node, listener: LossListener): () => void {
  const ofNode = listeners.get(connectionManager) ?? new Set()
  listeners.set(connectionManager, ofNode.add(listener))
  return () => { ofNode.delete(listener) }
}

export async function reportLoss ({ connectionManager }: Node, lost: Connection, remains: Remains): Promise<void> {
  await Promise.all([...listeners.get(connectionManager) ?? []].map(async listener => listener(lost, remains)))
}
