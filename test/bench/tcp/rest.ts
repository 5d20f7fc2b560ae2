import { setTimeout as sleep } from 'node:timers/promises'
import type { Libp2p } from '@libp2p/interface'
import { type Libp2pSlicer, slicer } from '@p2p-slicer/libp2p'
import { drawAttributes } from '@p2p-slicer/sim'
import { Command } from 'commander'
import { readAttributes } from '../../../packages/cli/dist/input/attributes.js'
import { type Check, printChecks, printMeasures, printTable } from '../table.ts'
import { costOfPing, KEEP_ALIVES, NO_KEEP_ALIVES } from './keep-alives.ts'
import { benchNode } from './nodes.ts'
import { type Cost, enterOwnNamespace, startWireMeter } from './wire.ts'

const SIZE = 40
const SLICES = 10
/** Rounds between being right and being measured. */
const SETTLING = 200
/** Rounds after which a wait has failed. */
const PATIENCE = 600
/** A node that was pushed just over a boundary is not pushed back within 60 rounds. */
const BETWEEN_EVENTS = 65

const flags = new Command('bench:rest')
  .description('Measures what 40 real nodes cost while nothing changes, and how soon they notice a change.')
  .option('--attributes <file>', 'draw values from a file (default: generated, skewed like bandwidth)')
  .option('--period <milliseconds>', 'the length of a round', Number, 100)
  .option('--rounds <count>', 'rounds to measure', Number, 700)
  .parse().opts<{ attributes?: string, period: number, rounds: number }>()
enterOwnNamespace()

const from = flags.attributes === undefined ? undefined : readAttributes(flags.attributes).values
const attributes = drawAttributes(SIZE, { from }).map(value => value + Math.random())
const nodes: Array<Libp2p<{ slicer: Libp2pSlicer }>> = []

const slicers = (): Libp2pSlicer[] => nodes.map(node => node.services.slicer)
const sorted = (): Libp2pSlicer[] => slicers().sort((a, b) => a.attribute - b.attribute)
const mean = (counts: number[]): number => counts.reduce((a, b) => a + b) / counts.length
const round = (): number => slicers()[0].stats.rounds
const payload = (): number => mean(slicers().map(({ stats }) => stats.bytesSent))
const restingShare = (): number => mean(slicers().map(({ stats }) => Number(stats.resting)))
const allRight = (): boolean => misplaced() === 0 && slicers().every(each => each.networkSize === nodes.length)

function misplaced (): number {
  const trueIndex = (place: number): number => Math.ceil(SLICES * (place + 1) / nodes.length) - 1
  return sorted().filter(({ slice }, place) => slice?.index !== trueIndex(place)).length
}

async function add (attribute: number): Promise<void> {
  const init = { attribute, slices: SLICES, period: flags.period, bootstrap: nodes.at(0)?.getMultiaddrs() }
  nodes.push(await benchNode({ slicer: slicer(init) }, NO_KEEP_ALIVES))
}

async function roundsUntil (condition: () => boolean): Promise<number> {
  const start = round()
  while (!condition()) {
    if (round() - start > PATIENCE) throw new Error(`after ${PATIENCE} rounds, still not true: ${String(condition)}`)
    await sleep(flags.period / 2)
  }
  return round() - start
}

async function run (rounds: number, sample?: () => void): Promise<void> {
  for (const end = round() + rounds; round() < end; sample?.()) await sleep(flags.period)
}

async function reactionTo (what: string, happen: () => unknown): Promise<Check> {
  await roundsUntil(() => restingShare() === 1)
  const start = round()
  await happen()
  await roundsUntil(allRight)
  const check = [`rounds until all are right after ${what}`, round() - start, '≤', 20] as const
  await run(BETWEEN_EVENTS)
  return check
}

for (const attribute of attributes) await add(attribute).then(async () => sleep(flags.period))
await roundsUntil(allRight)
await run(SETTLING)

const samples: Array<Record<'misplaced' | 'resting' | 'connections', number>> = []
const before = { payload: payload(), round: round() }
const meter = startWireMeter()
await run(flags.rounds, () => {
  const connections = mean(nodes.map(node => node.getConnections().length))
  samples.push({ misplaced: misplaced(), resting: restingShare(), connections })
})
const rounds = round() - before.round
const slicing = meter(SIZE * rounds)
const payloadPerRound = (payload() - before.payload) / rounds
const connections = mean(samples.map(each => each.connections))

const reactions = [
  await reactionTo('a leaver', async () => nodes.pop()?.stop()),
  await reactionTo('a newcomer', async () => add(sorted()[SIZE / 2].attribute + 0.001)),
  await reactionTo('a new attribute', () => { sorted()[0].setAttribute(sorted()[SIZE - 1].attribute + 1) })
]
await Promise.all(nodes.map(async node => node.stop()))

const rowOf = (name: string, { bytes, packets, wakeUps }: Cost, pings = 1): Array<string | number> =>
  [name, pings * bytes, pings * packets, pings * wakeUps]
const rows = [rowOf('slicing', slicing)]
for (const { name, seconds, config } of KEEP_ALIVES) {
  const ping = await costOfPing(config)
  // The monitor has one timer for all connections, so its wake-ups are an upper bound.
  rows.push(rowOf(name, ping, connections / seconds))
}
printTable(['a node and round of one second', 'bytes with IP headers', 'packets', 'timer wake-ups'], rows)
printMeasures([
  ['connections a node', connections],
  ['% of the time at rest', 100 * mean(samples.map(each => each.resting))]
])
printChecks([
  ['bytes of payload a node and round', payloadPerRound, '≤', 150],
  ['most nodes misplaced at one time', Math.max(...samples.map(each => each.misplaced)), '≤', 0],
  ...reactions
])
