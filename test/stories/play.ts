import { setImmediate } from 'node:timers/promises'
import { Machine, MAX_MARKS, MAX_NOTES, MAX_TOMBSTONES } from '@p2p-slicer/core/internal/simulator'
import type { SimNode } from '../../packages/sim/dist/sim-node.js'
import { Referee } from './referee.ts'
import { Stage, WATCHED } from './stage.ts'
import type { Story } from './story.ts'
import { truthOf } from './truth.ts'

/** Rounds that a network has to become right once all faults have ended, and for which it must then stay so. */
const PATIENCE = 400
const STAYS = 30
/** What a resting node may send in a round, as a mean over those. It includes its tries of peers that it has lost. */
const RESTING_BYTES = 250
/** A node holds four links and is the guest of 28. As many again may be about to leave. */
const MAX_LINKS = 64
/** The rounds between quick restarts, and the `who` of the node that has started last. */
const QUICK = 2
const NEWEST = 0.9999

/** @returns the invariant that the story breaks, if any */
export async function play (story: Story, afterRound?: (stage: Stage) => void): Promise<string | undefined> {
  const stage: Stage = new Stage(story, (node) => { referee.started(node) })
  const referee = new Referee(stage, story.script)
  const { world, crew } = stage
  let fault: string | undefined
  const step = async (): Promise<number> => {
    const { bytes, nodes } = world.step()
    crew?.tick()
    await setImmediate()
    afterRound?.(stage)
    fault ??= world.nodes.map(overCap).find(Boolean) ?? crew?.fault ?? referee.review()
    if (stage.toldTwice.length > 0) fault ??= `${stage.toldTwice[0]} was told one slice twice in a row`
    return bytes / nodes
  }
  for (const { then, ...event } of story.steps) {
    stage.act(event)
    for (let time = 1; event.kind === 'quick restarts' && time < event.times; time++) {
      for (let round = 0; round < QUICK; round++) await step()
      stage.act({ kind: 'restart', who: NEWEST })
    }
    for (let round = 0; round < then; round++) await step()
  }
  let quiet: number[] = []
  let unrest: string | undefined
  for (let round = 0; round < PATIENCE + STAYS && fault === undefined; round++) {
    stage.calmDown()
    const bytes = await step()
    const wrong = whatIsWrong(stage)
    quiet = wrong === undefined ? [...quiet, bytes].slice(-STAYS) : []
    const mean = quiet.reduce((sum, each) => sum + each, 0) / STAYS
    if (quiet.length === STAYS && mean <= RESTING_BYTES) return fault
    unrest = wrong ?? (quiet.length === STAYS ? `a node sends ${Math.round(mean)} bytes a round` : unrest)
  }
  return fault ?? `${PATIENCE} rounds after the last event, ${unrest}`
}

function rosterOf (machine: SimNode['machine']): NonNullable<Machine['member']>['roster'] | undefined {
  return machine instanceof Machine ? machine.member?.roster : undefined
}

function overCap ({ id, machine }: SimNode): string | undefined {
  const { view, links } = machine.membership
  const roster = rosterOf(machine)
  const tables = {
    view: [view.entries.length, view.capacity],
    links: [links?.all.length ?? 0, MAX_LINKS],
    notes: [roster?.register.size ?? 0, MAX_NOTES],
    tombstones: [roster?.register.tombstones.size ?? 0, MAX_TOMBSTONES],
    offers: [roster?.backlog ?? 0, MAX_LINKS * MAX_MARKS]
  }
  const over = Object.entries(tables).find(([, [size, cap]]) => size > cap)
  return over && `${id} has ${over[1][0]} entries in its table of ${over[0]}`
}

function whatIsWrong (stage: Stage): string | undefined {
  const { world } = stage
  const { nodes } = world
  const digestOf = ({ machine }: SimNode): number | undefined => rosterOf(machine)?.register.digest
  const truths = truthOf(stage.facts, stage.slices)
  for (const node of nodes) {
    const { slice, networkSize, confidence, stats } = node.slicer
    const truth = truths.get(node.id)
    if (networkSize !== nodes.length) return `${node.id} counts ${networkSize} of ${nodes.length} nodes`
    if (slice?.index !== truth) return `${node.id} is in slice ${slice?.index}, and belongs in ${truth}`
    if (digestOf(node) !== digestOf(nodes[0])) return `the rosters of ${node.id} and ${nodes[0].id} differ`
    if (!stats.resting) return `${node.id} does not rest`
    if (confidence < 0.95) return `${node.id} has a confidence of ${confidence}`
  }
  const top = nodes.filter(({ id, slicer }) => truths.get(id) === slicer.slices.length - 1)
  return wrongWatch(stage, top.map(({ id }) => id)) ?? wrongTask(stage, top)
}

/** In the end, every start but those of the top slice's nodes has had its clean-up. */
function wrongTask ({ crew }: Stage, top: readonly SimNode[]): string | undefined {
  if (crew === undefined) return undefined
  const right = crew.atWork.size === top.length && top.every(node => crew.atWork.has(node))
  return right ? undefined : `the role runs on ${[...crew.atWork.keys()].map(({ id }) => id).join()}`
}

function wrongWatch ({ watched }: Stage, top: readonly string[]): string | undefined {
  for (const [{ id, running }, peers] of watched) {
    const right = peers.length === Math.min(WATCHED, top.length) && peers.every(peer => top.includes(peer))
    if (running && !right) return `${id} watches ${peers.join()}, and the top slice is ${top.join()}`
  }
  return undefined
}
