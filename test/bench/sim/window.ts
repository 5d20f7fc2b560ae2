import { simCommand, type SimFlags } from '../flags.ts'
import { printTable } from '../table.ts'
import { runAll } from './runs.ts'

const WINDOWS = [300, 1000, 2000, 5000, Infinity]
const SCENARIOS = { none: 300, regular: 300, burst: 200, crash: 200 } as const

const flags = simCommand('bench:window', 'Compares ranking\'s windows at the default view and slices.').setOptionValue('nodes', 1000).parse().opts<SimFlags>()
const { nodes, seed } = flags
const runs = await runAll(Object.fromEntries(WINDOWS.flatMap(window => Object.entries(SCENARIOS).map(([churn, rounds]) =>
  [`${window} ${churn}`, { algorithm: 'ranking', nodes, seed, window, rounds, churn: churn as keyof typeof SCENARIOS } as const]))), flags)

printTable(['window', ...Object.entries(SCENARIOS).map(([churn, round]) => `${churn}, round ${round}`)], WINDOWS.map(window =>
  [String(window), ...Object.entries(SCENARIOS).map(([churn, round]) => `${(100 * runs[`${window} ${churn}`][round - 1].rankError).toFixed(2)}%`)]))
