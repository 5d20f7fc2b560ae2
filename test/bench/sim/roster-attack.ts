import { Machine } from '@p2p-slicer/core/internal/simulator'
import type { SimulationOptions } from '@p2p-slicer/sim'
import { checkScenario } from '../../../packages/sim/dist/scenario.js'
import type { SimNode } from '../../../packages/sim/dist/sim-node.js'
import { World } from '../../../packages/sim/dist/world.js'
import { total } from '../runs.ts'

/** The network forms in the first rounds, which are not measured. */
const FORMING_ROUNDS = 40
/** Some tactics need news, so this often an honest node leaves, joins, crashes or takes a new attribute. */
const EVENT_ROUNDS = 10

/** What honest nodes suffer in a run. */
export interface Harm {
  /** That of the liar, and of the news that is on its way. */
  readonly weight: number
  /** The honest nodes that held a live honest node for gone at the end of some round: founders, and the others. */
  readonly misledFounders: number
  readonly misledNewcomers: number
  /** The share of the time in which a node's rank did not come from its roster. */
  readonly offRoster: number
  /** For an honest node: what it sends in a round, and its changes of slice in all the rounds. */
  readonly bytes: number
  readonly sliceChanges: number
}

/** Runs a network with one liar, or with none where `forgery` is left out. */
export function attackRoster (options: SimulationOptions & { nodes: number }, rounds: number): Harm {
  const { nodes, forgery } = options
  const liars = forgery === undefined ? 0 : 1 / nodes
  const world = new World(checkScenario({ latency: 0.1, olderPeers: false, liars, ...options }))
  while (world.round < FORMING_ROUNDS) world.step()
  const founders = new Set(world.nodes)
  const misled = new Set<SimNode>()
  let offRoster = 0
  let bytes = 0
  const measures = Array.from({ length: rounds }, (_, round) => {
    if (round % EVENT_ROUNDS === 0) makeNews(world, round / EVENT_ROUNDS)
    const honest = honestOf(world)
    const before = bytesSentBy(honest)
    const measured = world.step()
    bytes += (bytesSentBy(honest) - before) / honest.length
    offRoster += honest.filter(node => memberOf(node)?.sources.byRoster !== true).length / honest.length
    for (const node of misledAmong(honest)) misled.add(node)
    return measured
  })
  return {
    // An honest node in the lowest place shifts the mean rank by half a place.
    weight: 2 * nodes * total(measures, 'rankError') / rounds,
    misledFounders: [...misled].filter(node => founders.has(node)).length,
    misledNewcomers: [...misled].filter(node => !founders.has(node)).length,
    offRoster: offRoster / rounds,
    bytes: bytes / rounds,
    sliceChanges: total(measures, 'sliceChanges') / nodes
  }
}

function makeNews (world: World, turn: number): void {
  const honest = honestOf(world)
  const [node, model] = [honest[1], honest[honest.length >> 1]]
  const attribute = model.trueAttribute + 0.5
  const events = [
    () => { world.remove(node, { graceful: true }) },
    () => world.add(attribute),
    () => { node.machine.setAttribute(attribute) },
    () => { world.remove(node) },
    () => world.add(attribute)
  ]
  events[turn % events.length]()
}

function honestOf (world: World): SimNode[] {
  return world.nodes.filter(({ liar }) => liar === undefined)
}

function memberOf ({ machine }: SimNode): Machine['member'] {
  return machine instanceof Machine ? machine.member : undefined
}

function bytesSentBy (nodes: readonly SimNode[]): number {
  return nodes.reduce((sum, { traffic }) => sum + traffic.bytesSent, 0)
}

function misledAmong (honest: readonly SimNode[]): SimNode[] {
  const live = new Set(honest.map(({ id }) => id))
  const buriedBy = (node: SimNode): string[] => [...memberOf(node)?.roster.register.tombstones.keys() ?? []]
  return honest.filter(node => buriedBy(node).some(id => live.has(id)))
}
