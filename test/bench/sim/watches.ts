import { setImmediate } from 'node:timers/promises'
import type { FoundPeer, WatchPeersOptions } from '@p2p-slicer/core'
import { createSimulation, type SimulatedNode, type Simulation } from '@p2p-slicer/sim'
import { median } from '../median.ts'
import { printChecks, printMeasures, printTable } from '../table.ts'

const SLICES = [{ name: 'leaf' }, { name: 'strong', share: 0.1 }, { name: 'hub', count: 5 }]
const IDLE_ROUNDS = 120
const LEAVES = 5
const GIVE_UP_ROUNDS = 200

type Case = readonly [watcher: 'member' | 'observer', what: string, options: WatchPeersOptions]

const ALL: WatchPeersOptions = {}
const HUBS: WatchPeersOptions = { slice: 'hub' }
const THREE: WatchPeersOptions = { slice: 'strong', count: 3 }

/** @returns the rounds that it took, counting the one in which it came true */
async function until (simulation: Simulation, condition: () => boolean): Promise<number> {
  const start = simulation.round
  for (await setImmediate(); !condition(); await setImmediate()) {
    if (simulation.step().round - start > GIVE_UP_ROUNDS) return Infinity
  }
  return simulation.round - start
}

function trafficOf ({ slicer: { stats } }: SimulatedNode): number {
  return stats.bytesSent + stats.bytesReceived
}

function idleTraffic (simulation: Simulation, node: SimulatedNode): number {
  const before = trafficOf(node)
  for (let round = 0; round < IDLE_ROUNDS; round++) simulation.step()
  return (trafficOf(node) - before) / IDLE_ROUNDS
}

async function measure (simulation: Simulation, [watcher, what, options]: Case): Promise<Array<string | number>> {
  const node = watcher === 'observer' ? simulation.add(0, { observer: true }) : simulation.nodes[0]
  await until(simulation, () => node.slicer.networkSize !== undefined)
  const unwatched = idleTraffic(simulation, node)
  const before = trafficOf(node)
  let peers: FoundPeer[] | undefined
  const end = node.slicer.watchPeers(options, (change) => { peers = change.peers })
  const first = await until(simulation, () => peers !== undefined)
  const firstBytes = trafficOf(node) - before
  const idle = idleTraffic(simulation, node)
  const delays = []
  for (let leave = 0; leave < LEAVES; leave++) {
    const { id: gone, length } = { ...peers?.[0], length: peers?.length }
    simulation.remove(simulation.nodes.find(({ id }) => id === gone) as SimulatedNode, { graceful: true })
    const isMended = (): boolean => options === ALL || peers?.length === length
    delays.push(await until(simulation, () => peers?.some(({ id }) => id === gone) === false && isMended()))
  }
  end()
  if (watcher === 'observer') simulation.remove(node)
  return [watcher, what, first, firstBytes / 1000, unwatched, idle, Math.max(...delays)]
}

async function rowsFor (nodes: number, cases: readonly Case[]): Promise<Array<Array<string | number>>> {
  const simulation = createSimulation({ nodes, slices: SLICES, latency: 0.1 })
  while (simulation.round < 40 || simulation.step().awake > 0) simulation.step()
  const rows = []
  for (const each of cases) rows.push([nodes, ...await measure(simulation, each)])
  return rows
}

/** The milliseconds for which a member with a thousand watches on the top tenth is busy with one event. */
async function blockedBy (event: (simulation: Simulation, turn: number) => void): Promise<number> {
  const simulation = createSimulation({ nodes: 200 })
  await simulation.run(30)
  const { slicer } = simulation.nodes.reduce((a, b) => b.slicer.attribute < a.slicer.attribute ? b : a)
  for (let watch = 0; watch < 1000; watch++) slicer.watchPeers({ slice: 'top' }, () => {})
  const live = slicer as unknown as { publish (): void }
  const publish = live.publish.bind(live)
  let longest = 0
  live.publish = () => {
    const start = performance.now()
    publish()
    longest = Math.max(longest, performance.now() - start)
  }
  const times: number[] = []
  for (let turn = 0; turn < 9; turn++) {
    await simulation.run(2)
    longest = 0
    event(simulation, turn)
    await simulation.run(2)
    times.push(longest)
  }
  return median(times)
}

const byLabel = await blockedBy(({ nodes }, turn) => { nodes[1].slicer.setLabels({ turn }) })
const byJoin = await blockedBy((simulation, turn) => simulation.add(1e9 + turn))
printMeasures([['1,000 watches: ms for a label', byLabel], ['1,000 watches: ms for a new peer in each', byJoin]])
printChecks([['1,000 watches: a label that none asks about, against a new peer', byLabel / byJoin, '≤', 0.1]])

printTable([
  'nodes', 'watcher', 'peers', 'first call, rounds', 'kB until then', 'B a round without', 'B a round with it',
  'a leave, rounds'
], [
  ...await rowsFor(100, [['member', 'all', ALL], ['observer', 'all', ALL]]),
  ...await rowsFor(1024, [['observer', 'all', ALL]]),
  ...await rowsFor(1500, [['member', '3 of a share', THREE], ['observer', '5 seats', HUBS]])
])
