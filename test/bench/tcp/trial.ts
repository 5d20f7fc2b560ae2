import { setTimeout as sleep } from 'node:timers/promises'
import { type Contender, join, type Participant, shareRight } from './contenders.ts'
import { measureFloors } from './floors.ts'
import { heapBytes, type Spending, startMeter } from './nodes.ts'

export interface Trial {
  contender: Contender
  attributes: number[]
  period: number
  /** Rounds after the last join to wait for 99% to be right. */
  patience: number
  /** Rounds after the last join before costs are measured, and over which they are. */
  settle: number
  measure: number
}

export interface Result extends Spending {
  /** Null if it never happened. */
  roundsToRight: number | null
  /** The share that was right at the end, and the rounds since the last join. */
  shareRight: number
  rounds: number
  payloadBytes: number
  heapBytes: number
  /** Rounds that were run, as a share of those that the clock allowed. */
  pace: number
}

/** Costs are per node and round. */
async function runTrial ({ contender, attributes, period, patience, settle, measure }: Trial): Promise<Result> {
  const heapBefore = heapBytes()
  const all: Participant[] = []
  for (const attribute of attributes) {
    const { node } = all[all.length] = await join(contender, attribute, period, all)
    for (let i = 0; i < 200 && all.length > 1 && node.getConnections().length === 0; i++) await sleep(5)
  }
  const sum = (read: (participant: Participant) => number): number => all.reduce((total, each) => total + read(each), 0)
  const last = all[all.length - 1]
  for (const participant of all) participant.begin?.()
  let roundsToRight: number | null = null
  const watch = async (busy: () => boolean): Promise<void> => {
    while (busy()) {
      await sleep(period / 2)
      if (roundsToRight === null && shareRight(all) >= 0.99) roundsToRight = last.rounds()
    }
  }
  await watch(() => last.rounds() < settle)
  const before = {
    rounds: sum(each => each.rounds()),
    payload: sum(each => each.payloadBytes()),
    time: performance.now()
  }
  const spent = startMeter()
  await sleep(measure * period)
  const rounds = sum(each => each.rounds()) - before.rounds
  const costs = {
    ...spent(rounds),
    pace: rounds / all.length / ((performance.now() - before.time) / period),
    payloadBytes: (sum(each => each.payloadBytes()) - before.payload) / rounds
  }
  await watch(() => roundsToRight === null && last.rounds() < patience)
  return {
    ...costs,
    roundsToRight,
    shareRight: shareRight(all),
    rounds: last.rounds(),
    heapBytes: (heapBytes() - heapBefore) / all.length
  }
}

// Each trial has a process of its own. The floors come first in each, which also warms libp2p's code up.
process.once('message', (trial: Trial) => {
  void measureFloors().then(async (floors) => {
    const result = await runTrial(trial)
    process.send?.({ floors, result }, () => process.exit())
  })
})
