import { noise } from '@libp2p/noise'
import { tcp } from '@libp2p/tcp'
import { yamux } from '@libp2p/yamux'
import { type Command, InvalidArgumentError } from 'commander'
import type { Libp2p, Libp2pOptions } from 'libp2p'
import { printable } from './messages.ts'

export interface NetworkFlags {
  listen: string
  bootstrap?: string[]
  period: number
}

/** A demo's peers run fast, and all on this machine. */
export const DEMO: NetworkFlags = { listen: '/ip4/127.0.0.1/tcp/0', period: 150 }

export function withNetworkFlags (command: Command): Command {
  return command
    .option('--listen <multiaddr>', 'where to listen', DEMO.listen)
    .option('--bootstrap <multiaddr...>', 'peers to join through')
    .option('--period <ms>', 'milliseconds a round; the same for all peers', positive, 500)
}

export function positive (text: string): number {
  if (Number.isFinite(Number(text)) && Number(text) > 0) return Number(text)
  throw new InvalidArgumentError('It must be a number above 0.')
}

export function overTcp (listen: string[]): Omit<Libp2pOptions, 'services'> {
  return {
    addresses: { listen },
    transports: [tcp()],
    connectionEncrypters: [noise()],
    streamMuxers: [yamux()],
    // Peers on one machine share an address, and libp2p accepts only five connections a second from one.
    connectionManager: { inboundConnectionThreshold: 300, maxIncomingPendingConnections: 300 }
  }
}

/** A node that is stopped says farewell, so its role passes on at once. A crash takes some rounds to find. */
export function stopOnExit (node: Libp2p): void {
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => { void Promise.resolve(node.stop()).finally(() => process.exit()) })
  }
}

export function say (line: string): void {
  console.log(printable(line))
}

/** Runs the command line, and ends with a one-line error if it fails. */
export async function run (program: Command): Promise<void> {
  await program.parseAsync().catch((error: Error) => program.error(`error: ${printable(error.message)}`))
}
