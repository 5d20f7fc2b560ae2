import { drawAttributes } from '@p2p-slicer/sim'
import { Option } from 'commander'
import { readAttributes } from '../../../packages/cli/dist/input/attributes.js'

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2

export function valuesFlag (): Option {
  return new Option('--attributes <file>', 'real values, such as Tor relays\' bandwidths (default: generated ones)')
}

/** Each value gets a fraction, as a measurement would have. The fractions are evenly spread, and all different. */
export function fractionalValues (file: string | undefined): number[] {
  const values = file === undefined ? drawAttributes(7347) : readAttributes(file).values
  return values.map((value, index) => value + (index * GOLDEN_RATIO) % 1)
}
