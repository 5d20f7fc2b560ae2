// Puts what the slicer does into the log.
import type { Libp2pSlicer, SlicerWarning } from '@p2p-slicer/libp2p'
import { swarmKeyAdvice } from '../swarm-key.ts'
import type { TcpNode } from '../tcp-node.ts'
import type { Log } from './log.ts'
import { statusOf } from './status.ts'

const STATUS_ROUNDS = 10
/** The remedies name options of the SDK and of libp2p, which here are flags. */
const FLAGS = [
  ['addresses.announce', '--announce'],
  ['connectionManager.maxConnections', '--max-connections'],
  ['olderPeers: false', '--no-older-peers']
]

export function reportEvents (slicer: Libp2pSlicer, log: Log, hasSwarmKey: boolean): void {
  slicer.addEventListener('warning', ({ detail }) => { log.warn(detail.code, reworded(detail, hasSwarmKey)) })
  slicer.addEventListener('network:change', ({ detail: { size } }) => { log.event('network', { size }) })
  slicer.onSliceChange((change) => {
    const { slice, rank, confidence } = change
    const figures = `rank ${rank.toFixed(3)}, confidence ${confidence.toFixed(2)}`
    log.event('slice', change, `slice ${slice.index} (${slice.name}): ${figures}`)
  })
}

/** @returns the function that ends the reports */
export function reportStatus (node: TcpNode, log: Log, period: number): () => void {
  const { slicer } = node.services
  let known: string | undefined
  let rested = false
  const timer = setInterval(() => {
    const news = company(slicer)
    log.event('status', statusOf(node), news === known ? undefined : news)
    known = news
    const { resting } = slicer.stats
    if (resting !== rested) log.text(resting ? 'resting while nothing changes' : 'awake again')
    rested = resting
  }, STATUS_ROUNDS * period)
  return () => { clearInterval(timer) }
}

function reworded ({ code, message }: SlicerWarning, hasSwarmKey: boolean): string {
  const text = FLAGS.reduce((sofar, [option, flag]) => sofar.replaceAll(option, flag), message)
  // With keys that differ, each side reads noise, and either hangs up or waits for more.
  const mayBeKey = code === 'seeds-unreachable' && /hung up|timed out|no encryption/.test(message)
  return mayBeKey ? `${text}. ${swarmKeyAdvice(hasSwarmKey)}` : text
}

function company ({ slice, confidence, networkSize }: Libp2pSlicer): string {
  if (slice === undefined || confidence === 0 || networkSize === 1) return 'waiting for peers'
  if (networkSize === undefined) return 'in touch with peers'
  return `the network has about ${Number(networkSize.toPrecision(2))} nodes`
}
