import { ALGORITHMS, type Settings } from '../model/settings.ts'

/** What peers must agree on. Every frame states it. */
export interface Setup {
  readonly algorithm: number
  readonly slices: number
  readonly partition: number
}

export function setupOf ({ algorithm, partition }: Settings): Setup {
  const { slices, fingerprint } = partition
  return { algorithm: ALGORITHMS.indexOf(algorithm) + 1, slices: slices.length, partition: fingerprint }
}

/** Says how a peer's setup differs from ours, if it does. */
export function difference (ours: Setup, theirs: Setup): string | undefined {
  if (theirs.algorithm !== ours.algorithm) {
    const name = ({ algorithm }: Setup): string => ALGORITHMS[algorithm - 1] ?? 'unknown'
    return `its algorithm is ${name(theirs)} and ours is ${name(ours)}`
  }
  if (theirs.slices !== ours.slices) return `its partition has ${theirs.slices} slices and ours has ${ours.slices}`
  if (theirs.partition !== ours.partition) return `its partition has other shares for the ${ours.slices} slices`
  return undefined
}
