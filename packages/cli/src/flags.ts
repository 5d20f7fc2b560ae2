import { ALGORITHMS } from '@p2p-slicer/core/internal'
import { InvalidArgumentError, Option } from 'commander'
import { DAY, durationFrom, parseNumber, parseShare } from './quantities.ts'
import { parseSlices } from './slices-text.ts'

export { parseNumber }

export function numberFrom (min: number, max: number, parse = parseNumber): (text: string) => number {
  return (text) => {
    const value = parse(text)
    if (value >= min && value <= max) return value
    const wanted = max === Number.MAX_VALUE ? 'a finite number' : `a number from ${min} to ${max}`
    throw new InvalidArgumentError(`It must be ${wanted}.`)
  }
}

export function integerFrom (min: number, max: number): (text: string) => number {
  return (text) => {
    const value = parseNumber(text)
    if (Number.isInteger(value) && value >= min && value <= max) return value
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`)
  }
}

export function algorithmFlag (choices: readonly string[] = ALGORITHMS): Option {
  return new Option('--algorithm <name>', 'how nodes find their rank').choices(choices).default('riffle')
}

export function slicesFlag (): Option {
  const help = 'a count of equal slices, or a list from the lowest up, as leaf=90%,hub=10%, leaf=rest,hub=50%total or '
    + 'leaf=rest,hub=20seats. Terms may follow, as in 1seat:lead=10%:delay=1min:quorum=2:where=gpu=true:per=zone or '
    + '20%:min=2'
  return new Option('--slices <spec>', help).argParser(parseSlices).default(10)
}

export function viewFlag (): Option {
  return new Option('--view <size>', 'peers in a node\'s view').argParser(integerFrom(2, 200)).default(20)
}

export function windowFlag (): Option {
  const help = 'samples that ranking remembers, or Infinity for the paper\'s plain form (default: 2000)'
  return new Option('--window <samples>', help)
    .argParser(text => /^inf(inity)?$/i.test(text) ? Infinity : integerFrom(1, 1_000_000)(text))
}

export function periodFlag (help = 'milliseconds a round'): Option {
  return new Option('--period <ms>', `${help}, or a time such as 2s`).argParser(durationFrom('ms', 1, DAY))
}

export function restFlag (): Option {
  return new Option('--no-rest', 'keep riffle gossiping at full pace even while nothing changes')
}

export function smoothingFlag (): Option {
  const help = 'rank an average of the attribute, with this half-life, in milliseconds or as 5min (default: 0)'
  return new Option('--smoothing <ms>', help).argParser(durationFrom('ms', 0, 365 * DAY))
}

export function marginFlag (): Option {
  const help = 'how far past a boundary, in rank, a node must be before it changes slice (default: 0)'
  return new Option('--margin <rank>', help).argParser(numberFrom(0, 0.5, parseShare))
}

export function seedFlag (): Option {
  return new Option('--seed <number>', 'the seed of all random choices that can be repeated')
    .argParser(integerFrom(0, 2 ** 32 - 1))
    .default(1)
}
