import type { RoleOptions, Slice } from '@p2p-slicer/core'
import type { Settings } from '../config/flags.ts'

/** Milliseconds. It is the default of `whileIn`. */
const USUAL_WAIT = 30_000

/** @returns the name of the role's slice, if there is a role */
export function checkRole (settings: Settings, slices: readonly Slice[]): string | undefined {
  const { role, start, stop, check, handOver, handOverTimeout } = settings
  if (role === undefined) {
    const given = { start, stop, check, 'hand-over': handOver, 'hand-over-timeout': handOverTimeout }
    const [stray] = Object.entries(given).find(([, value]) => value !== undefined) ?? []
    if (stray !== undefined) throw new Error(`--${stray} needs --role, with the name of the slice that it is for`)
    return undefined
  }
  const named = role === 'top' ? slices.at(-1) : slices.find(({ name }) => name === role)
  const slice = named ?? slices.find(({ index }) => String(index) === role)
  if (slice !== undefined) return slice.name
  const names = slices.length <= 20 ? slices.map(({ name }) => name).join(', ') : 'a slice\'s name'
  throw new Error(`--role ${role} is none of the --slices. Pass ${names}, or top`)
}

/** Unless told otherwise, a hand-over waits for as long as the commands may take. */
export function roleOptionsOf ({ handOver, handOverTimeout, startTimeout, stopTimeout }: Settings): RoleOptions {
  return { handOver, timeout: handOverTimeout ?? Math.max(USUAL_WAIT, startTimeout, stopTimeout) }
}
