import { once } from 'node:events'
import { multiaddr } from '@multiformats/multiaddr'
import type { Algorithm, Libp2pSlicer, SliceShare } from '@p2p-slicer/libp2p'
import { Command, InvalidArgumentError } from 'commander'
import { algorithmFlag, numberFrom, periodFlag, slicesFlag, viewFlag, windowFlag } from './flags.ts'
import { untilInterrupted } from './interruption.ts'
import { loadKey } from './key-file.ts'
import { printable } from './printable.ts'
import { createTcpNode, LOOPBACK } from './tcp-node.ts'

const STATUS_ROUNDS = 10

interface NodeFlags {
  attribute: number
  listen?: string[]
  bootstrap?: string[]
  key?: string
  name: string
  algorithm: Algorithm
  slices: number | SliceShare[]
  view: number
  window?: number
  period: number
  json?: boolean
}

export function nodeCommand (): Command {
  return new Command('node')
    .description('run one node until it is interrupted, and report its slice')
    .requiredOption('--attribute <number>', 'this node\'s number; higher ranks higher', numberFrom(-Number.MAX_VALUE, Number.MAX_VALUE))
    .option('--listen <multiaddr>', `where to listen; may be repeated (default: ${LOOPBACK})`, collectAddress)
    .option('--bootstrap <multiaddr>', 'a node to join through; may be repeated', collectAddress)
    .option('--key <file>', 'keep this node\'s identity in a file, which is made if it is missing')
    .option('--name <name>', 'the slicing to take part in', 'default')
    .addOption(algorithmFlag()).addOption(slicesFlag()).addOption(viewFlag()).addOption(windowFlag()).addOption(periodFlag().default(1000))
    .option('--json', 'print one JSON object a line')
    .action(async (flags: NodeFlags) => untilInterrupted(async signal => run(flags, signal)))
}

function collectAddress (text: string, earlier: string[] = []): string[] {
  try {
    if (multiaddr(text).getComponents().length > 0) return [...earlier, text]
  } catch {
    // Reported below.
  }
  throw new InvalidArgumentError('It must be a multiaddr, such as /ip4/127.0.0.1/tcp/4001.')
}

async function run ({ listen, key, json, view, ...init }: NodeFlags, signal: AbortSignal): Promise<void> {
  const node = await createTcpNode({ ...init, viewSize: view }, listen, key === undefined ? undefined : await loadKey(key))
  const { slicer } = node.services
  const print = (event: string, fields: object, text?: string): void => {
    if (json === true) console.log(JSON.stringify({ event, ...fields }, (_key, value: unknown) => value ?? null))
    else if (text !== undefined) console.log(printable(text))
  }
  slicer.addEventListener('warning', ({ detail: { code, message } }) => { print('warning', { code, message }, `warning: ${message}`) })
  slicer.onSliceChange((change) => {
    const { slice, rank, confidence } = change
    print('slice', change, `slice ${slice.index} (${slice.name}): rank ${rank.toFixed(3)}, confidence ${confidence.toFixed(2)}`)
  })
  try {
    await node.start()
  } catch (cause) {
    throw new Error(`cannot listen on ${(listen ?? [LOOPBACK]).join(', ')}: ${listenFault(cause as Error)}`, { cause })
  }
  const multiaddrs = node.getMultiaddrs().map(String)
  print('listening', { id: node.peerId.toString(), multiaddrs }, `listening on ${multiaddrs.join(' and ')}`)
  let known: string | undefined
  const timer = setInterval(() => {
    const news = company(slicer)
    print('status', status(slicer), news === known ? undefined : news)
    known = news
  }, Math.min(STATUS_ROUNDS * init.period, 2 ** 31 - 1))
  if (!signal.aborted) await once(signal, 'abort')
  clearInterval(timer)
  await node.stop()
  print('stopped', {}, 'stopped')
}

function status ({ slice, rank, confidence, networkSize, fallback, stats }: Libp2pSlicer): object {
  return { slice, rank, confidence, networkSize, fallback, stats }
}

function company ({ slice, confidence, networkSize }: Libp2pSlicer): string | undefined {
  if (slice === undefined || confidence === 0) return 'waiting for peers'
  return networkSize === undefined ? 'in touch with peers' : `the network has about ${Number(networkSize.toPrecision(2))} nodes`
}

/** libp2p's own message runs to several paragraphs and a stack. */
function listenFault ({ message }: Error): string {
  return /listen (E[A-Z]+: .*)/.exec(message)?.[1] ?? (/Unsupported|valid/i.test(message) ? 'only TCP addresses will do' : message)
}
