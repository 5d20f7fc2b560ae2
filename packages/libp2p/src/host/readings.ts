import type { Host } from './components.ts'

// libp2p's interfaces do not tell these. Both generations have them, and the binding only reads them.

/** libp2p's default, in milliseconds. */
const DIAL_TIME = 10_000

interface Unlisted {
  readonly dialQueue?: { readonly dialTimeout?: number }
  readonly incomingPendingConnections?: number
}

/** The host's `dialTimeout`, which libp2p does not apply to a dial that has a signal. */
export function dialTimeOf ({ connectionManager }: Host): number {
  return (connectionManager as Unlisted).dialQueue?.dialTimeout ?? DIAL_TIME
}

/** Whether the node is in a handshake with a caller, as far as can be ruled out. */
export function mayBeAnswering ({ connectionManager }: Host): boolean {
  return (connectionManager as Unlisted).incomingPendingConnections !== 0
}
