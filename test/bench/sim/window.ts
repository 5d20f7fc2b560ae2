import type { Churn } from '@p2p-slicer/sim'
import { simCommand, type SimFlags } from '../flags.ts'
import { runAll } from '../runs.ts'
import { printTable } from '../table.ts'

const WINDOWS = [300, 1000, 2000, 5000, Infinity]
const SCENARIOS: Array<[Churn, rounds: number]> = [['none', 300], ['regular', 300], ['burst', 200], ['crash', 200]]

const flags = simCommand('bench:window', 'Compares ranking\'s windows at the default view and slices.', 1000)
  .parse().opts<SimFlags>()
const { nodes, seed } = flags
const plan = WINDOWS.flatMap(window => SCENARIOS.map(([churn, rounds]) =>
  [`${window} ${churn}`, { algorithm: 'ranking', nodes, seed, window, rounds, churn }] as const))
const runs = await runAll(Object.fromEntries(plan), flags)

function rankError (window: number, churn: Churn, round: number): string {
  return `${(100 * runs[`${window} ${churn}`][round - 1].rankError).toFixed(2)}%`
}

printTable(
  ['window', ...SCENARIOS.map(([churn, round]) => `${churn}, round ${round}`)],
  WINDOWS.map(window => [String(window), ...SCENARIOS.map(([churn, round]) => rankError(window, churn, round))])
)
