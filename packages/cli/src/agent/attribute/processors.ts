import { availableParallelism, cpus } from 'node:os'
import { readAllowedCpus, readLimits } from './cgroups.ts'

/** The processors that this process may use. Node's own figure will not do under a quota, which it rounds down. */
export function usableCpus (root = '/'): number {
  const quota = readLimits(root).cpus
  if (quota === Infinity) return availableParallelism()
  // Those allowed may include some that are not plugged in, and the list of the others may be empty.
  return Math.min(quota, readAllowedCpus(root), cpus().length || Infinity)
}
