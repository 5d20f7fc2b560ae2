import { setTimeout as sleep } from 'node:timers/promises'
import type { Algorithm, SliceSpec } from '@p2p-slicer/core'
import { drawAttributes } from '@p2p-slicer/sim'
import { Command } from 'commander'
import {
  algorithmFlag, integerFrom, periodFlag, restFlag, seedFlag, slicesFlag, viewFlag, windowFlag
} from '../flags.ts'
import { attributesOf, type FileFlags, fileFlags } from '../input/flags.ts'
import { untilInterrupted } from '../interruption.ts'
import { type Change, changeParser, checkChanges, countOf } from './changes.ts'
import { createDisplay, type Display } from './display.ts'
import { collectDeck, type LabelDecks } from './labels.ts'
import { isRight, Swarm } from './swarm.ts'

/** One process runs out of time and sockets beyond this; the simulator does not. */
const MAX_NODES = 500
/** Rounds for which all must be right before the run ends by itself, and after which it ends anyway. */
const STEADY_ROUNDS = 20
const MAX_ROUNDS = 120

interface SwarmFlags extends FileFlags {
  nodes: number
  algorithm: Algorithm
  slices: number | SliceSpec[]
  view: number
  window?: number
  period?: number
  rounds?: number
  seed: number
  rest: boolean
  kill?: Change[]
  add?: Change[]
  labels?: LabelDecks
}

export function swarmCommand (): Command {
  const defaultEnd = `until all have been right for ${STEADY_ROUNDS}, or ${MAX_ROUNDS} after the last change`
  const roundsHelp = `rounds to run after the last node has joined (default: ${defaultEnd})`
  const when = 'in a round, as 5@40 or 30%@40; may be repeated'
  const command = new Command('swarm')
    .description('run real libp2p nodes on loopback TCP, and check their slices against the truth')
    .option('--nodes <count>', 'nodes to start, all through one seed', integerFrom(2, MAX_NODES), 50)
    .addOption(algorithmFlag()).addOption(slicesFlag()).addOption(viewFlag()).addOption(windowFlag())
    .addOption(periodFlag('milliseconds a round (default: as short as one process can keep up)'))
    .option('--rounds <count>', roundsHelp, integerFrom(1, 1_000_000))
    .option('--kill <count@round>', `stop the highest nodes ${when}`, changeParser('kill'))
    .option('--add <count@round>', `start more nodes ${when}`, changeParser('add'))
    .option('--labels <key=values>', 'values that nodes get in turn, as zone=eu,us; may be repeated', collectDeck)
    .addOption(seedFlag()).addOption(restFlag())
  for (const flag of fileFlags()) command.addOption(flag)
  return command.action(async (flags: SwarmFlags) => untilInterrupted(async signal => run(flags, signal)))
}

async function run (flags: SwarmFlags, signal: AbortSignal): Promise<void> {
  const { nodes, algorithm, slices, view, window, seed, rest } = flags
  const changes = [...flags.kill ?? [], ...flags.add ?? []].sort((a, b) => a.round - b.round)
  const total = checkChanges(changes, nodes, MAX_NODES, flags.rounds ?? Infinity)
  const attributes = drawAttributes(total, { seed, from: attributesOf(flags) })
  // The paper's algorithms dial new peers in every round, which costs many times as much.
  const period = flags.period ?? Math.max(100, Math.min(total, MAX_NODES) * (algorithm === 'riffle' ? 4 : 25))
  const swarm = new Swarm({ algorithm, slices, viewSize: view, window, period, rest }, flags.labels)
  if (swarm.partition.goesByLabels && flags.labels === undefined) {
    console.error('warning: some seats go by labels, and the nodes have none. Pass some, as in --labels zone=eu,us')
  }
  const display = createDisplay()
  const add = async (count: number): Promise<void> => {
    for (const attribute of attributes.splice(0, count)) if (!signal.aborted) await swarm.add(attribute)
  }
  const setup = `${algorithm}, ${swarm.partition.slices.length} slices, ${period} ms a round`
  display.say(`Starting ${nodes} nodes on loopback TCP: ${setup}`)
  try {
    await add(nodes)
    await watch(swarm, display, { changes, period, rounds: flags.rounds, signal, add })
  } finally {
    await swarm.kill(swarm.nodes)
  }
}

interface Plan {
  readonly changes: Change[]
  readonly period: number
  readonly rounds: number | undefined
  readonly signal: AbortSignal
  add (count: number): Promise<void>
}

async function watch (swarm: Swarm, display: Display, { changes, period, rounds, signal, add }: Plan): Promise<void> {
  const lastRound = rounds ?? (changes.at(-1)?.round ?? 0) + MAX_ROUNDS
  let round = 0
  let changedAt = 0
  let wrongAt = 0
  while (round < lastRound && !signal.aborted) {
    await nextRound(swarm, period, signal)
    round++
    const standings = swarm.standings()
    display.round(round, standings, swarm.changes)
    if (!standings.every(isRight)) wrongAt = round
    while (changes[0]?.round === round) {
      const [change] = changes.splice(0, 1)
      const count = countOf(change, swarm.nodes.length)
      display.say(`round ${round}: ${change.action === 'kill' ? 'killing the highest' : 'adding'} ${count}`)
      await (change.action === 'kill' ? swarm.kill(swarm.sorted().slice(-count)) : add(count))
      changedAt = wrongAt = round
    }
    if (rounds === undefined && changes.length === 0 && round - wrongAt >= STEADY_ROUNDS) break
  }
  const standings = swarm.standings()
  const right = standings.filter(isRight).length
  const after = (right === standings.length ? Math.min(wrongAt + 1, round) : round) - changedAt
  const since = changedAt === 0 ? 'join' : 'change'
  display.say(`${right} of ${standings.length} nodes are in their true slice, ${after} rounds after the last ${since}.`)
}

/** Counts the seed's own rounds, which stay true when the process falls behind the clock. */
async function nextRound ({ nodes: [seed] }: Swarm, period: number, signal: AbortSignal): Promise<void> {
  const { rounds } = seed.services.slicer.stats
  while (seed.services.slicer.stats.rounds === rounds && !signal.aborted) await sleep(Math.min(period / 10, 100))
}
