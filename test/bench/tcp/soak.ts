import { setTimeout as sleep } from 'node:timers/promises'
import type { Libp2p, TypedEventEmitter } from '@libp2p/interface'
import { type Libp2pSlicer, slicer } from '@p2p-slicer/libp2p'
import { Command } from 'commander'
import type { Datastore } from 'interface-datastore'
import { type Check, printChecks, printTable } from '../table.ts'
import { heapPerIdentity } from './identities.ts'
import { benchNode, heapBytes } from './nodes.ts'

const CHURN_INTERVAL = 1000
/** libp2p's own expiry bounds the peer store. Its six hours are cut to this many milliseconds, to see it act. */
const PEER_AGE = 30_000
const EVENTS = [
  'peer:identify', 'peer:discovery', 'peer:update', 'self:peer:update', 'connection:open', 'connection:close'
]

interface Insides {
  events: TypedEventEmitter<Record<string, Event>>
  datastore: Datastore
}

type Node = Libp2p<{ slicer: Libp2pSlicer, spy: Insides }>

const { minutes, nodes: size } = new Command('bench:soak')
  .description('Runs many nodes, replacing one a second, and checks that nothing grows.')
  .option('--minutes <count>', 'how long, at least 6', Number, 10)
  .option('--nodes <count>', 'how many', Number, 100)
  .parse().opts<{ minutes: number, nodes: number }>()
/** So many never leave, and whatever they leak adds up. */
const veterans = size >> 1

const keptPerIdentity = await heapPerIdentity()
const nodes: Node[] = []

const below = (count: number): number => Math.floor(Math.random() * count)
const mean = (counts: number[]): number => counts.reduce((a, b) => a + b) / counts.length

async function add (): Promise<void> {
  const bootstrap = nodes[below(Math.min(nodes.length, veterans))]?.getMultiaddrs()
  nodes.push(await benchNode({
    slicer: slicer({ attribute: Math.random(), period: 500, bootstrap }),
    spy: ({ events, datastore }: Record<keyof Insides, object>) => ({ events, datastore }) as Insides
  }, { peerStore: { maxPeerAge: PEER_AGE, maxAddressAge: PEER_AGE } }))
}

function listenersOf ({ services: { spy } }: Node): number {
  return EVENTS.reduce((sum, type) => sum + spy.events.listenerCount(type), 0)
}

/** Counts in the datastore, since reading the peer store would itself drop the expired records. */
async function recordsOf ({ services: { spy } }: Node): Promise<number> {
  const keys = []
  for await (const key of spy.datastore.queryKeys({ prefix: '/peers/' })) keys.push(key)
  return keys.length
}

async function sample (): Promise<Record<string, number>> {
  const watched = nodes.slice(0, veterans)
  return {
    'heap, MB': heapBytes() / 1e6,
    listeners: mean(watched.map(listenersOf)),
    streams: mean(watched.map(node => node.getConnections().flatMap(({ streams }) => streams).length)),
    connections: mean(watched.map(node => node.getConnections().length)),
    'peer store': mean(await Promise.all(watched.map(recordsOf)))
  }
}

while (nodes.length < size) await add().then(async () => sleep(100))
const samples: Array<Record<string, number>> = []
const start = performance.now()
while (samples.length < minutes) {
  await sleep(CHURN_INTERVAL)
  const [leaver] = nodes.splice(veterans + below(size - veterans), 1)
  await leaver.stop()
  await add()
  if (performance.now() - start <= 60_000 * (samples.length + 1)) continue
  samples.push(await sample())
  console.error(`minute ${samples.length} of ${minutes}`)
}
await Promise.all(nodes.map(async node => node.stop()))

/** In percent. Tables fill up to their caps in the first minutes, so those are left out. */
function growthOf (name: string): number {
  const around = (minute: number): number => mean(samples.slice(minute - 1, minute + 1).map(each => each[name]))
  return 100 * (around(minutes - 1) / around(minutes >> 1) - 1)
}

const names = Object.keys(samples[0])
printTable(['minute', ...names], samples.map((each, i) => [i + 1, ...Object.values(each)]))
printChecks([
  ...names.map((name): Check =>
    [`${name}: % growth from the middle two minutes to the last two`, growthOf(name), '≤', 10]),
  ['bytes of heap kept for each of 100,000 passing identities', keptPerIdentity, '≤', 2]
])
