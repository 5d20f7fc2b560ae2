import { basename } from 'node:path'
import type { SliceSpec } from '@p2p-slicer/core'
import type { RunResult } from '@p2p-slicer/sim'
import { takesAim } from '@p2p-slicer/sim/internal'
import { nameOf } from '../input/cells/fault.ts'
import type { InputFiles } from './path.ts'
import { describeExtent, describeTerms } from './terms.ts'

type Options = RunResult['options']

/** Values that switch an option off. */
const OFF: readonly unknown[] = [undefined, 0, 'none']

/** The options that had a say in a run, as names and values. */
export function factsOf (options: Options, files: InputFiles, speedUp?: number): Array<[name: string, value: string]> {
  const { attributes, trace } = files
  const { slices, split } = options
  const withoutFile = trace === undefined ? 'generated' : 'from the trace, or else generated'
  const shown = {
    ...options,
    slices: typeof slices === 'number' ? slices : slices.map(describeSlice).join('; '),
    split: split && `rounds ${split.from} to ${split.until}`,
    attributes: attributes === undefined ? withoutFile : `${options.attributes} from ${fileName(attributes)}`,
    trace: trace === undefined ? undefined : `${options.trace} times online from ${fileName(trace)}`,
    speedUp
  }
  const applies: Record<string, boolean | undefined> = conditionsOf(options)
  return Object.entries(shown)
    .filter(([name, value]) => applies[name] ?? !OFF.includes(value))
    .map(([name, value]) => [name, String(value)])
}

export function fileName (path: string): string {
  return basename(nameOf(path))
}

/** As "hub: 5 seats, dialable". */
function describeSlice ({ name, ...terms }: SliceSpec): string {
  const size = [describeExtent(terms), ...describeTerms(terms)].join(', ')
  return name === undefined ? size : `${name}: ${size}`
}

/** For the options that depend on others, whether they apply. */
function conditionsOf (options: Options): Partial<Record<keyof Options, boolean>> {
  const { algorithm, roster, liars, forgery, churn, trace } = options
  const hasRoster = algorithm === 'riffle' && roster
  return {
    seed: true,
    nodes: trace === undefined,
    join: trace === undefined,
    window: algorithm === 'ranking',
    expiry: algorithm === 'sliver',
    roster: algorithm === 'riffle',
    minSize: options.minSize !== 2,
    rest: hasRoster,
    olderPeers: hasRoster && liars > 0 && forgery === 'older',
    silent: options.silent && (churn !== 'none' || trace !== undefined),
    forgery: liars > 0,
    greed: liars > 0,
    aim: liars > 0 && takesAim(forgery)
  }
}
