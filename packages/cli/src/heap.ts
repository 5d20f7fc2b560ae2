import { spawnSync } from 'node:child_process'
import { getHeapStatistics } from 'node:v8'

/**
 * Node's heap cannot grow past the limit that it started with, so this runs the whole command again with a higher one.
 *
 * @returns whether it had to, and the command is therefore over
 */
export function rerunUnlessHeapHolds (bytes: number): boolean {
  if (getHeapStatistics().heap_size_limit >= bytes) return false
  const limit = `--max-old-space-size=${Math.ceil(bytes / 2 ** 20)}`
  const args = [...process.execArgv, limit, ...process.argv.slice(1)]
  const { status, signal, error } = spawnSync(process.execPath, args, { stdio: 'inherit' })
  if (status === null) throw new Error(`the run with ${limit} ended early: ${error?.message ?? signal}`)
  process.exitCode = status
  return true
}
