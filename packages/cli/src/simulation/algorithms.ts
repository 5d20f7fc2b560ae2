import { ALGORITHMS } from '@p2p-slicer/core/internal'
import type { RunResult } from '@p2p-slicer/sim'
import { InvalidArgumentError, Option } from 'commander'

export type SimulatedAlgorithm = RunResult['options']['algorithm']

const CHOICES: readonly SimulatedAlgorithm[] = [...ALGORITHMS, 'sliver']

export function algorithmsFlag (): Option {
  const help = `how nodes find their rank: ${CHOICES.join(', ')}, or several to compare, as riffle,ranking`
  return new Option('--algorithm <names>', help).argParser(parseAlgorithms).default(['riffle'], 'riffle')
}

function parseAlgorithms (text: string): SimulatedAlgorithm[] {
  const names = text.split(',').map(name => name.trim() as SimulatedAlgorithm)
  if (!names.every(name => CHOICES.includes(name))) {
    throw new InvalidArgumentError(`Allowed choices are ${CHOICES.join(', ')}. Part several by commas.`)
  }
  if (new Set(names).size < names.length) throw new InvalidArgumentError('It names an algorithm twice.')
  return names
}
