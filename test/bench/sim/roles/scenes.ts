import type { SliceSeats } from '@p2p-slicer/core'
import type { SimulatedNode } from '@p2p-slicer/sim'
import { drawNormal, seededRandom } from '../../../../packages/sim/dist/random.js'
import { Cast, FORMING } from './cast.ts'

/** What one run of a scene has measured, by name. */
export type Figures = Record<string, number>

const HOUR = 3600
const STICKY = { lead: 0.1, delay: 60_000 }

const rising = (nodes: number): number[] => Array.from({ length: nodes }, (_, i) => 1000 + i)
const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length
const attributesOf = (nodes: readonly SimulatedNode[]): number[] => nodes.map(({ slicer }) => slicer.attribute)

/** Alike machines read their free memory every ten seconds. It wanders about its mean, with a deviation of 3%. */
export async function wandering (seed: number, nodes: number, seats: SliceSeats): Promise<Figures> {
  const [deviation, memory] = [0.03, 0.9]
  const random = seededRandom(seed)
  const cast = new Cast(seats, { seed, attributes: new Array<number>(nodes).fill(8000) })
  const offsets = Array.from({ length: nodes }, () => deviation * drawNormal(random))
  const shortfalls: number[] = []
  const wander = (): void => {
    const { round, nodes: all } = cast.simulation
    all.forEach(({ slicer }, i) => {
      if ((round + i) % 10 !== 0) return
      offsets[i] = memory * offsets[i] + Math.sqrt(1 - memory ** 2) * deviation * drawNormal(random)
      slicer.setAttribute(8000 * (1 + offsets[i]))
    })
    const best = attributesOf(all).sort((a, b) => b - a).slice(0, seats.count)
    if (cast.holders.length > 0) shortfalls.push(1 - mean(attributesOf(cast.holders)) / mean(best))
  }
  await cast.run(FORMING, wander)
  cast.mark()
  await cast.run(HOUR, wander)
  return { handOvers: cast.seatings.length, shortfall: 100 * mean(shortfalls) }
}

export async function betterNode (seed: number): Promise<Figures> {
  const cast = new Cast({ count: 1, ...STICKY }, { seed, attributes: rising(12) })
  await cast.run(FORMING)
  const better = cast.enlist(cast.simulation.add(2 * cast.holders[0].slicer.attribute))
  return { afterDelay: await cast.until(() => cast.holders.includes(better)) - STICKY.delay / 1000 }
}

export async function rollingRestart (seed: number): Promise<Figures> {
  const cast = new Cast({ count: 3, lead: Infinity }, { seed, attributes: rising(30) })
  await cast.run(FORMING)
  cast.mark()
  let holdersLeft = 0
  for (const node of cast.simulation.nodes) {
    holdersLeft += Number(cast.holders.includes(node))
    cast.simulation.remove(node, { graceful: true })
    await cast.run(2)
    cast.enlist(cast.simulation.restart(node))
    await cast.run(5)
  }
  return { needlessMoves: cast.seatings.length - holdersLeft }
}

/** In a busy network, a tenth of the nodes take a new attribute in each round. */
export async function steppingDown (seed: number, busy: boolean): Promise<Figures> {
  const random = seededRandom(seed)
  const cast = new Cast({ count: 1, where: { gpu: true } }, { seed, attributes: rising(busy ? 200 : 12) }, {})
  const others = cast.simulation.nodes
  for (const attribute of [5e6, 4e6, 3e6, 2e6]) cast.enlist(cast.simulation.add(attribute, { labels: { gpu: true } }))
  const stir = (): void => {
    for (const { slicer } of others) if (busy && random() < 0.1) slicer.setAttribute(1000 + 200 * random())
  }
  const until = async (event: (holder: SimulatedNode) => unknown): Promise<number> => {
    const [holder] = cast.holders
    event(holder)
    const rounds = await cast.until(() => cast.holders.some(node => node !== holder), 120, stir)
    await cast.run(30, stir)
    return rounds
  }
  await cast.run(FORMING, stir)
  const drain = await until(async ({ slicer }) => slicer.setAvailable(false))
  const label = await until(({ slicer }) => { slicer.setLabels({ gpu: false }) })
  return { drain, label, failure: await until(holder => cast.serving.get(holder)?.(new Error('it broke'))) }
}

/** At a drain, a stop and a better node's coming. */
export async function handOver (seed: number, order: 'stop-first' | 'start-first'): Promise<Figures> {
  const slow = order === 'stop-first' ? { cleanUp: 5 } : { start: 5 }
  const cast = new Cast({ count: 1 }, { seed, attributes: rising(12) }, { handOver: order, ...slow })
  const { simulation } = cast
  const events: Array<(holder: SimulatedNode) => unknown> = [
    async ({ slicer }) => slicer.setAvailable(false),
    (holder) => { simulation.remove(holder, { graceful: true }) },
    () => cast.enlist(simulation.add(1e6))
  ]
  await cast.run(FORMING)
  cast.mark()
  const gaps: number[] = []
  for (const event of events) {
    const [holder] = cast.holders
    event(holder)
    await cast.until(() => !cast.atWork.has(holder))
    gaps.push(cast.atWork.size > 0 ? 0 : await cast.until(() => cast.atWork.size > 0))
    await cast.run(20)
  }
  return { overlap: cast.most.atWork - 1, gap: Math.max(...gaps), unserved: Number(cast.fewestServing === 0) }
}

/** The holder and `side - 1` others are cut off silently. The cut is mended after a minute. */
export async function cut (seed: number, nodes: number, quorum: number, side: number): Promise<Figures> {
  const cast = new Cast({ count: 1, quorum }, { seed, attributes: rising(nodes) })
  await cast.run(FORMING + seed % 7)
  cast.mark()
  const [holder] = cast.holders
  cast.simulation.split([holder, ...cast.simulation.nodes.filter(node => node !== holder).slice(0, side - 1)])
  let none = 0
  const two = await cast.count(60, () => {
    none += Number(cast.holders.length === 0)
    return cast.holders.length > 1
  })
  return { two, none, everTwo: Number(cast.most.holders > 1) }
}

export async function zones (seed: number, nodes: number): Promise<Figures> {
  const cast = new Cast({ count: 2, per: 'zone' }, { seed, nodes })
  cast.simulation.nodes.forEach(({ slicer }, i) => { slicer.setLabels({ zone: `z${i % 5}` }) })
  const formed = await cast.until(() => cast.holders.length === 10)
  await cast.run(FORMING - Math.min(FORMING, formed))
  const misplaced = cast.holders.filter(node => cast.simulation.trueSlice(node).name !== 'hub').length
  const waits: number[] = []
  for (let leave = 0; leave < 3; leave++) {
    cast.simulation.remove(cast.holders[0], { graceful: true })
    waits.push(await cast.until(() => cast.holders.length === 10))
    await cast.run(3)
  }
  return { successor: Math.max(...waits), misplaced }
}
