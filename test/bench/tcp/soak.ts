import { setTimeout as sleep } from 'node:timers/promises'
import type { Libp2p, TypedEventEmitter } from '@libp2p/interface'
import { type Libp2pSlicer, slicer } from '@p2p-slicer/libp2p'
import { Command } from 'commander'
import { type Check, printChecks, printTable } from '../table.ts'
import { heapPerIdentity } from './identities.ts'
import { benchNode, heapBytes } from './nodes.ts'

const NODES = 100
/** These never leave, so whatever they leak adds up. */
const VETERANS = 50
const CHURN_INTERVAL = 1000
const EVENTS = ['peer:identify', 'peer:discovery', 'peer:update', 'self:peer:update', 'connection:open', 'connection:close']

type Node = Libp2p<{ slicer: Libp2pSlicer, spy: { bus: TypedEventEmitter<Record<string, Event>> } }>

const { minutes } = new Command('bench:soak').description('Runs 100 nodes, replacing one a second, and checks that nothing grows.')
  .option('--minutes <count>', 'how long, at least 6', Number, 10).parse().opts<{ minutes: number }>()

const keptPerIdentity = await heapPerIdentity()
const nodes: Node[] = []

async function add (): Promise<void> {
  const bootstrap = nodes[Math.floor(Math.random() * Math.min(nodes.length, VETERANS))]?.getMultiaddrs()
  nodes.push(await benchNode({
    slicer: slicer({ attribute: Math.random(), period: 500, bootstrap }),
    spy: ({ events }: { events: object }) => ({ bus: events as Node['services']['spy']['bus'] })
  }))
}

async function sample (): Promise<Record<string, number>> {
  const veterans = nodes.slice(0, VETERANS)
  const mean = (counts: number[]): number => counts.reduce((a, b) => a + b) / counts.length
  return {
    'heap, MB': heapBytes() / 1e6,
    listeners: mean(veterans.map(node => EVENTS.reduce((sum, type) => sum + node.services.spy.bus.listenerCount(type), 0))),
    streams: mean(veterans.map(node => node.getConnections().flatMap(({ streams }) => streams).length)),
    connections: mean(veterans.map(node => node.getConnections().length)),
    'peer store': mean(await Promise.all(veterans.map(async node => (await node.peerStore.all()).length)))
  }
}

while (nodes.length < NODES) await add().then(async () => sleep(100))
const samples: Array<Record<string, number>> = []
const start = performance.now()
while (samples.length < minutes) {
  await sleep(CHURN_INTERVAL)
  await nodes.splice(VETERANS + Math.floor(Math.random() * (NODES - VETERANS)), 1)[0].stop()
  await add()
  if (performance.now() - start > 60_000 * (samples.length + 1)) console.error(`minute ${samples.push(await sample())} of ${minutes}`)
}
await Promise.all(nodes.map(async node => node.stop()))

const names = Object.keys(samples[0])
const meanOf = (name: string, from: number, to: number): number => samples.slice(from, to).reduce((sum, each) => sum + each[name], 0) / (to - from)
printTable(['minute', ...names], samples.map((each, i) => [i + 1, ...Object.values(each)]))
// Tables fill up to their caps in the first minutes.
printChecks([
  ...names.map((name): Check => [`${name}: % growth from the middle two minutes to the last two`,
    100 * (meanOf(name, minutes - 2, minutes) / meanOf(name, (minutes >> 1) - 1, (minutes >> 1) + 1) - 1), '≤', 10]),
  ['bytes of heap kept for each of 100,000 passing identities', keptPerIdentity, '≤', 2]
])
