import type { RoleOptions, SliceSeats } from '@p2p-slicer/core'
import type { Forgery } from '@p2p-slicer/sim'
import { checkScenario } from '../../../packages/sim/dist/scenario.js'
import type { SimNode } from '../../../packages/sim/dist/sim-node.js'
import { World } from '../../../packages/sim/dist/world.js'

export const ON_SEATS: readonly Forgery[] = ['stand', 'linger']
export const NODES = 20
export const SEATS = 3
/** In rounds: the `timeout` of every role, and each of the two spells that are measured. */
export const TIMEOUT = 30
export const SPELL = 60
const FORMING_ROUNDS = 20
/** Each is better than the last by more than any finite lead here. */
const ATTRIBUTES = Array.from({ length: NODES }, (_, place) => Math.round(100 * 1.2 ** place))
const HUGE = 1e9

export interface SeatAttack extends Pick<RoleOptions, 'handOver'> {
  readonly terms: Omit<SliceSeats, 'count'>
  /** Without one, the suspect keeps to the protocol. */
  readonly forgery?: Forgery
  /** Whether the suspect, which is the lowest node, states a huge attribute once the seats are taken. */
  readonly boasts?: boolean
  readonly seed?: number
}

/** What honest nodes suffer. All times are in rounds. */
export interface SeatHarm {
  /** The most seats that they lacked while all holders stayed, and those that they lack in the end. */
  readonly displaced: number
  readonly lostInTheEnd: number
  /** For how long the suspect had a seat after a holder had left. */
  readonly seated: number
  /** The longest that a holder waited to start its task, and that a node ran its task without a seat. */
  readonly longestWait: number
  readonly longestOverrun: number
  /** The most tasks at once, and the `hand-over-timeout` warnings that name the suspect. */
  readonly mostTasks: number
  readonly named: number
}

interface Snapshot {
  readonly holders: readonly SimNode[]
  readonly workers: readonly SimNode[]
  readonly seated: boolean
}

/** Honest nodes run a role in three seats, and the suspect runs none. After one spell, the best holder stops. */
export async function attackSeats ({ terms, forgery, boasts = false, handOver, seed }: SeatAttack): Promise<SeatHarm> {
  const slices = [{ name: 'leaf' }, { name: 'hub', count: SEATS, ...terms }]
  const liars = forgery === undefined ? 0 : 1 / NODES
  const options = { nodes: NODES, slices, attributes: ATTRIBUTES, latency: 0.1, liars, forgery, seed }
  const world = new World(checkScenario(options))
  const suspect = world.nodes.find(({ liar }) => liar !== undefined) ?? world.nodes[NODES - 1]
  const honest = world.nodes.filter(node => node !== suspect).sort((a, b) => b.trueAttribute - a.trueAttribute)
  const working = new Set<SimNode>()
  let named = 0
  for (const node of honest) {
    node.slicer.addEventListener('warning', ({ detail: { code, message } }) => {
      if (code === 'hand-over-timeout' && message.includes(suspect.id)) named++
    })
    node.slicer.whileIn('hub', () => {
      working.add(node)
      return () => { working.delete(node) }
    }, { handOver, timeout: 1000 * TIMEOUT })
  }
  const snapshot = (): Snapshot => ({
    holders: honest.filter(({ running, slicer }) => running && slicer.slice?.name === 'hub'),
    workers: [...working],
    seated: honest[honest.length - 1].machine.knowledge.chart?.seatOf(suspect.id) !== undefined
  })

  suspect.machine.setAttribute(1)
  await world.run(FORMING_ROUNDS)
  if (boasts) suspect.machine.setAttribute(HUGE)
  const before = await spellOf(world, snapshot)
  world.remove(honest[0], { graceful: true })
  const after = await spellOf(world, snapshot)

  const all = [...before, ...after]
  const longest = (holds: (node: SimNode, round: Snapshot) => boolean): number =>
    Math.max(...honest.map(node => longestRun(all.map(round => holds(node, round)))))
  return {
    displaced: Math.max(...before.map(({ holders }) => SEATS - holders.length)),
    lostInTheEnd: SEATS - snapshot().holders.length,
    seated: after.filter(({ seated }) => seated).length,
    longestWait: longest((node, { holders, workers }) => holders.includes(node) && !workers.includes(node)),
    longestOverrun: longest((node, { holders, workers }) => workers.includes(node) && !holders.includes(node)),
    mostTasks: Math.max(...all.map(({ workers }) => workers.length)),
    named
  }
}

async function spellOf (world: World, snapshot: () => Snapshot): Promise<Snapshot[]> {
  const rounds: Snapshot[] = []
  while (rounds.length < SPELL) {
    await world.run(1)
    rounds.push(snapshot())
  }
  return rounds
}

function longestRun (flags: readonly boolean[]): number {
  let run = 0
  return Math.max(...flags.map(flag => run = flag ? run + 1 : 0))
}
