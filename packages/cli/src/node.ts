import { once } from 'node:events'
import type { Algorithm, Labels, SliceSpec } from '@p2p-slicer/core'
import type { Libp2pSlicer } from '@p2p-slicer/libp2p'
import { Command } from 'commander'
import { collectAddress, collectAnnounced } from './address-flags.ts'
import { openData } from './data-folder.ts'
import {
  algorithmFlag, marginFlag, numberFrom, periodFlag, restFlag, slicesFlag, smoothingFlag, viewFlag, windowFlag
} from './flags.ts'
import { untilInterrupted } from './interruption.ts'
import { loadKeys } from './keys.ts'
import { collectLabel } from './labels.ts'
import { outputLost } from './output.ts'
import { printable, printableJson } from './printable.ts'
import { swarmKeyFlag } from './swarm-key.ts'
import { createTcpNode, furtherTransports, LOOPBACK, type TcpNode } from './tcp-node.ts'

const STATUS_ROUNDS = 10

interface NodeFlags {
  attribute: number
  label?: Labels
  listen?: string[]
  announce?: string[]
  bootstrap?: string[]
  key?: string
  swarmKey?: string
  data?: string
  name: string
  algorithm: Algorithm
  slices: number | SliceSpec[]
  view: number
  window?: number
  period: number
  rest: boolean
  roster: boolean
  olderPeers: boolean
  smoothing?: number
  margin?: number
  json?: boolean
}

/** Prints a line of JSON or of text. What has no event, or no text, is left out of that form. */
type Print = (event: string | undefined, fields: object, text?: string) => void

export function nodeCommand (): Command {
  const finite = numberFrom(-Number.MAX_VALUE, Number.MAX_VALUE)
  const listen = `where to listen, on TCP, /ws or a relay's /p2p-circuit; may be repeated (default: ${LOOPBACK})`
  const announce = 'a public address to give out in place of those listened on; may be repeated'
  return new Command('node')
    .description('run one node until it is interrupted, and report its slice')
    .requiredOption('--attribute <number>', 'this node\'s number; higher ranks higher', finite)
    .option('--label <key=value>', 'a fact that others can find this node by; may be repeated', collectLabel)
    .option('--listen <multiaddr>', listen, collectAddress)
    .option('--announce <multiaddr>', announce, collectAnnounced)
    .option('--bootstrap <multiaddr>', 'a node to join through; may be repeated', collectAddress)
    .option('--key <file>', 'keep this node\'s identity in a file, which is made if it is missing')
    .addOption(swarmKeyFlag())
    .option('--data <folder>', 'remember peers in a folder, to rejoin without a seed; it is made if it is missing')
    .option('--name <name>', 'the slicing to take part in', 'default')
    .addOption(algorithmFlag())
    .addOption(slicesFlag())
    .addOption(viewFlag())
    .addOption(windowFlag())
    .addOption(periodFlag().default(1000))
    .addOption(restFlag())
    .option('--no-roster', 'sign and keep no notes; the whole network then reacts in tens of rounds, and never rests')
    .option('--no-older-peers', 'ignore peers that keep no roster, so that they cannot slow the network down')
    .addOption(smoothingFlag())
    .addOption(marginFlag())
    .option('--json', 'print one JSON object a line')
    .action(async (flags: NodeFlags) => untilInterrupted(async signal => run(flags, signal)))
}

async function run (flags: NodeFlags, signal: AbortSignal): Promise<void> {
  const { listen = [LOOPBACK], announce, key, swarmKey, data, json = false, view, label, ...init } = flags
  const print = printer(json)
  checkListen(listen)
  const datastore = data === undefined ? undefined : await openData(data)
  try {
    const keys = await loadKeys({ key, swarmKey })
    const setup = { ...keys, listen, announce, datastore, transports: furtherTransports() }
    const node = await createTcpNode({ ...init, viewSize: view, labels: label }, setup)
    printEvents(node.services.slicer, print)
    await start(node, listen)
    const multiaddrs = node.getMultiaddrs().map(String)
    const where = multiaddrs.length > 0 ? multiaddrs : listen
    print('listening', { id: node.peerId.toString(), multiaddrs }, `listening on ${where.join(' and ')}`)
    await printStatus(node.services.slicer, init.period, print, signal)
    await node.stop()
  } finally {
    await datastore?.close()
  }
  if (outputLost.aborted) throw new Error('the node has left the network, because its log can no longer be written')
  print('stopped', {}, 'stopped')
}

function printer (json: boolean): Print {
  return (event, fields, text) => {
    if (json && event !== undefined) console.log(printableJson({ event, ...fields }))
    if (!json && text !== undefined) console.log(printable(text))
  }
}

function printEvents (slicer: Libp2pSlicer, print: Print): void {
  slicer.addEventListener('warning', ({ detail: { code, message } }) => {
    // The remedy names an option of libp2p's, which here is a flag.
    const reworded = message.replace('addresses.announce', '--announce')
    print('warning', { code, message: reworded }, `warning: ${reworded}`)
  })
  slicer.onSliceChange((change) => {
    const { slice, rank, confidence } = change
    const figures = `rank ${rank.toFixed(3)}, confidence ${confidence.toFixed(2)}`
    print('slice', change, `slice ${slice.index} (${slice.name}): ${figures}`)
  })
}

async function start (node: TcpNode, listen: string[]): Promise<void> {
  try {
    await node.start()
  } catch (cause) {
    throw new Error(`cannot listen on ${listen.join(', ')}: ${listenFault(cause as Error)}`, { cause })
  }
}

/** Goes on until the signal aborts. */
async function printStatus (slicer: Libp2pSlicer, period: number, print: Print, signal: AbortSignal): Promise<void> {
  let known: string | undefined
  let rested = false
  const timer = setInterval(() => {
    const news = company(slicer)
    print('status', status(slicer), news === known ? undefined : news)
    known = news
    const { resting } = slicer.stats
    if (resting !== rested) print(undefined, {}, resting ? 'resting while nothing changes' : 'awake again')
    rested = resting
  }, Math.min(STATUS_ROUNDS * period, 2 ** 31 - 1))
  if (!signal.aborted) await once(signal, 'abort')
  clearInterval(timer)
}

function status ({ slice, rank, confidence, networkSize, fallback, stats }: Libp2pSlicer): object {
  return { slice, rank, confidence, networkSize, fallback, resting: stats.resting, stats }
}

function company ({ slice, confidence, networkSize }: Libp2pSlicer): string | undefined {
  if (slice === undefined || confidence === 0) return 'waiting for peers'
  if (networkSize === undefined) return 'in touch with peers'
  return `the network has about ${Number(networkSize.toPrecision(2))} nodes`
}

/** libp2p's own message runs to several paragraphs and a stack. */
function listenFault ({ message }: Error): string {
  const systemFault = /listen (E[A-Z]+: .*)/.exec(message)?.[1]
  if (systemFault !== undefined) return systemFault
  const relayFault = /p2p-circuit: (?!Unsupported)(.*)/.exec(message)?.[1]
  if (relayFault !== undefined) return `the relay gave no reservation: ${relayFault}`
  return /Unsupported|valid/i.test(message) ? 'only TCP, WebSockets and relays will do' : message
}

/** libp2p would listen there, without a certificate, and fail every caller. */
function checkListen (listen: string[]): void {
  const direct = listen.filter(address => !address.includes('/p2p-circuit'))
  const secure = direct.find(address => /\/(wss|tls)(\/|$)/.test(address))
  if (secure === undefined) return
  throw new Error(`cannot listen on ${secure}: listen on /ws behind a proxy that does TLS, and --announce the proxy`)
}
