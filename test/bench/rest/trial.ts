// Lets one network idle, in a network namespace of its own, and prints what it measured as JSON.
import { setTimeout as sleep } from 'node:timers/promises'
import type { Libp2p } from '@libp2p/interface'
import { noise } from '@libp2p/noise'
import { yamux } from '@libp2p/yamux'
import { type Libp2pSlicer, quietHost, slicer } from '@p2p-slicer/libp2p'
import { type BenchConfig, benchNode } from '../tcp/nodes.ts'
import { type Cost, enterOwnNamespace, startWireMeter } from '../tcp/wire.ts'

export interface Trial {
  /** Whether the nodes have the options of `quietHost`, or libp2p's defaults. */
  quiet: boolean
  /** Without one, the nodes run no slicer, and hold as many connections as slicers would. */
  period?: number
  seconds: number
}

/** Costs are for one node and second. */
export interface Result extends Cost {
  payload: number
  connections: number
  /** The most at one time. */
  misplaced: number
}

const SIZE = 40
const SLICES = 10
const DIALS = 4
const JOIN_INTERVAL = 250

enterOwnNamespace()
const { quiet, period, seconds } = JSON.parse(process.argv[2]) as Trial
const config: BenchConfig = quiet ? quietHost({ noise, yamux }) : { connectionMonitor: {} }
const nodes: Libp2p[] = []
/** From the lowest attribute up. */
const slicers: Libp2pSlicer[] = []

const perNode = (counts: number[]): number => counts.reduce((a, b) => a + b, 0) / SIZE
const payload = (): number => perNode(slicers.map(({ stats }) => stats.bytesSent))

function misplaced (): number {
  return slicers.filter(({ slice }, place) => slice?.index !== Math.ceil(SLICES * (place + 1) / SIZE) - 1).length
}

async function addSlicer (): Promise<void> {
  const init = { attribute: nodes.length + Math.random(), slices: SLICES, period }
  const node = await benchNode({ slicer: slicer({ ...init, bootstrap: nodes.at(0)?.getMultiaddrs() }) }, config)
  nodes.push(node)
  slicers.push(node.services.slicer)
}

async function addBareNode (): Promise<void> {
  const node = await benchNode({}, config)
  for (const peer of nodes.slice(-DIALS)) await node.dial(peer.getMultiaddrs())
  nodes.push(node)
}

while (nodes.length < SIZE) {
  await (period === undefined ? addBareNode() : addSlicer())
  await sleep(JOIN_INTERVAL)
}
await sleep(1000 * seconds)

const payloadBefore = payload()
const meter = startWireMeter()
let mostMisplaced = 0
for (let second = 0; second < seconds; second++) {
  await sleep(1000)
  mostMisplaced = Math.max(mostMisplaced, misplaced())
}
const result: Result = {
  ...meter(SIZE * seconds),
  payload: (payload() - payloadBefore) / seconds,
  connections: perNode(nodes.map(node => node.getConnections().length)),
  misplaced: mostMisplaced
}
process.stdout.write(JSON.stringify(result), () => process.exit())
