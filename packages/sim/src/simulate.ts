import { checkInteger, checkKeys } from '@p2p-slicer/core/internal/simulator'
import type { RoundMeasures, RunOptions, RunResult, Simulation, SimulationOptions } from './api.ts'
import { checkScenario, OPTIONS } from './scenario.ts'
import { World } from './world.ts'

const MAX_ROUNDS = 100_000

/**
 * Builds a network at round 0.
 *
 * @throws `InvalidOptionError` if an option is not one that it accepts
 */
export function createSimulation (options: SimulationOptions = {}): Simulation {
  return new World(checkScenario(options))
}

/**
 * Runs a network for some rounds and returns what was measured.
 *
 * @param onRound - called after each round, for showing progress
 * @throws `InvalidOptionError` if an option is not one that it accepts
 */
export function simulate (options: RunOptions = {}, onRound?: (measures: RoundMeasures) => void): RunResult {
  checkKeys('the options', options, [...OPTIONS, 'rounds'])
  const { rounds: wanted, ...rest } = options
  const scenario = checkScenario(rest)
  const { attributes, trace } = scenario
  const rounds = checkInteger('rounds', wanted ?? Math.min(trace?.rounds ?? 100, MAX_ROUNDS), 1, MAX_ROUNDS)
  const world = new World(scenario)
  const counts = { rounds, attributes: attributes?.length, trace: trace?.rows }
  const result: RunResult = { options: { ...scenario.options, ...counts }, rounds: [] }
  while (world.round < rounds) {
    const measures = world.step()
    result.rounds.push(measures)
    onRound?.(measures)
  }
  return result
}
