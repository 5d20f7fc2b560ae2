import { setTimeout as sleep } from 'node:timers/promises'
import { type Line, Network } from './network.ts'
import type { Report } from './peer.ts'
import { Peers } from './peers.ts'

export const UPLINKS = [2, 10, 50]
/** It takes less than any of the others sends. */
const SLOW_RECEIVER: Line = { up: 5, down: 1 }
const IPERF_SECONDS = 3
/** Milliseconds without a change after which no node is still measuring. */
const QUIET_TIME = 12_000

/** A node's uplink in Mbit/s, and the bits a second that iperf3 and the node have found. */
export interface Reading {
  uplink: number
  iperf: number
  measured: number
}

export interface Outcome {
  readings: Reading[]
  /** From the start until the last attribute was as it then stayed. */
  seconds: number
  doubts: number
  warnings: string[]
}

export interface Request extends Reading {
  seconds: number
  bytes: number
}

export interface FourNodes extends Outcome {
  requests: Request[]
  /** Of the fastest node, while iperf3 uses its uplink too. */
  contested: { measured: number, attributeRatio: number, sliceChanges: number }
}

/** Each of three nodes has no choice but to send to the slow receiver as well. */
export async function fourNodes (queue: number): Promise<FourNodes> {
  return withNodes(UPLINKS, queue, async (network, peers, outcome) => {
    const requests: Request[] = []
    for (const [host, reading] of outcome.readings.entries()) {
      const [start, sent] = [performance.now(), network.bytesSent(host)]
      const { latest = 0 } = await peers.ask(host, 'measure')
      const seconds = (performance.now() - start) / 1000
      requests.push({ ...reading, measured: latest, seconds, bytes: network.bytesSent(host) - sent })
    }
    const hub = UPLINKS.length - 1
    const before = (await peers.until(reports => reports[hub].slice === 'hub'))[hub]
    const traffic = network.iperf(hub, UPLINKS.length + 1, 2 * IPERF_SECONDS)
    await sleep(1000)
    await peers.ask(hub, 'measure')
    await traffic
    const { latest = 0, bitsPerSecond = 0, sliceChanges } = await peers.ask(hub, 'report')
    const attributeRatio = bitsPerSecond / (before.bitsPerSecond ?? 0)
    const contested = { measured: latest, attributeRatio, sliceChanges: sliceChanges - before.sliceChanges }
    return { requests, contested }
  })
}

export async function tenNodes (queue: number): Promise<Outcome> {
  return withNodes([...UPLINKS, ...UPLINKS, ...UPLINKS], queue, async () => ({}))
}

/** Starts nodes with these uplinks and the slow receiver together. A last host is iperf3's receiver. */
async function withNodes<More> (
  uplinks: readonly number[], queue: number, more: (network: Network, peers: Peers, outcome: Outcome) => Promise<More>
): Promise<Outcome & More> {
  const network = new Network([...uplinks.map(up => ({ up })), SLOW_RECEIVER, {}], queue)
  try {
    const sink = uplinks.length + 1
    const byIperf = new Map<number, number>()
    for (const up of UPLINKS) {
      const iperf = async (): Promise<number> => network.iperf(uplinks.indexOf(up), sink, IPERF_SECONDS)
      // On the slowest link, a run now and then reads a fifth too low.
      byIperf.set(up, Math.max(await iperf(), await iperf()))
    }
    const peers = new Peers(network, uplinks.length + 1)
    await peers.start()
    const { reports, seconds } = await settle(peers)
    const readings = uplinks.map((uplink, host) =>
      ({ uplink, iperf: byIperf.get(uplink) ?? 0, measured: reports[host].bitsPerSecond ?? 0 }))
    const outcome = { readings, seconds, ...troubles(reports) }
    const result = { ...outcome, ...await more(network, peers, outcome), ...troubles(await peers.reports()) }
    // A count of none says nothing unless a real doubt is seen.
    peers.killLast()
    await peers.until(after => troubles(after).doubts > 0)
    return result
  } finally {
    network.remove()
  }
}

async function settle (peers: Peers): Promise<{ reports: Report[], seconds: number }> {
  const start = performance.now()
  let changedAt = start
  let last = ''
  const reports = await peers.until((now) => {
    const speeds = now.map(({ bitsPerSecond }) => bitsPerSecond)
    if (speeds.join() !== last) changedAt = performance.now()
    last = speeds.join()
    return !speeds.includes(undefined) && performance.now() - changedAt >= QUIET_TIME
  })
  return { reports, seconds: (changedAt - start) / 1000 }
}

function troubles (reports: readonly Report[]): Pick<Outcome, 'doubts' | 'warnings'> {
  const doubts = reports.reduce((sum, each) => sum + each.doubts, 0)
  return { doubts, warnings: reports.flatMap(each => each.warnings) }
}
