// The limits of Linux's control groups, of either version. Node's own figures round a quota of processors down, or
// count the page cache as used.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'

/** Each is Infinity where no group sets a limit. */
export interface Limits {
  readonly cpus: number
  readonly memory: number
  readonly freeMemory: number
}

/** The tightest limits among this process's group and those above it. */
export function readLimits (root = '/'): Limits {
  const memory = foldersOf(root, 'memory').map(memoryOf)
  return {
    cpus: lowest(foldersOf(root, 'cpu').map(quotaOf)),
    memory: lowest(memory.map(({ limit }) => limit)),
    freeMemory: lowest(memory.map(({ limit, used }) => Math.max(0, limit - used)))
  }
}

/** How many processors a cpuset or `taskset` leaves this process, from a list such as `0-3,8`. */
export function readAllowedCpus (root = '/'): number {
  const list = /^Cpus_allowed_list:\s*(\S+)/m.exec(read(root, 'proc/self/status'))?.[1]
  if (list === undefined) return Infinity
  const ranges = list.split(',').map(range => range.split('-').map(Number))
  return ranges.reduce((sum, [first, last = first]) => sum + last - first + 1, 0)
}

/** A container may be told its path on the host, and see its own group at the top. So some of these may not exist. */
function foldersOf (root: string, controller: string): string[] {
  return read(root, 'proc/self/cgroup').split('\n').flatMap((line) => {
    const [, controllers, path] = /^\d+:([^:]*):(.*)$/.exec(line) ?? []
    if (controllers !== '' && controllers?.split(',').includes(controller) !== true) return []
    const mount = join(root, 'sys/fs/cgroup', controllers === '' ? '' : controller)
    const names = path.split('/')
    return names.map((_, depth) => join(mount, ...names.slice(0, depth + 1)))
  })
}

function quotaOf (folder: string): number {
  const both = read(folder, 'cpu.max') || `${read(folder, 'cpu.cfs_quota_us')} ${read(folder, 'cpu.cfs_period_us')}`
  const [quota, period] = both.split(' ').map(text => Number.parseInt(text))
  return quota > 0 ? quota / period : NaN
}

/** As `docker stats` and Kubernetes do, it counts as free the cache that has not been used lately. */
function memoryOf (folder: string): { limit: number, used: number } {
  const limit = Number.parseInt(read(folder, 'memory.max') || read(folder, 'memory.limit_in_bytes'))
  const usage = Number.parseInt(read(folder, 'memory.current') || read(folder, 'memory.usage_in_bytes'))
  const stat = read(folder, 'memory.stat')
  const cache = /^total_inactive_file (\d+)/m.exec(stat) ?? /^inactive_file (\d+)/m.exec(stat)
  return { limit, used: usage - Number(cache?.[1] ?? 0) }
}

function lowest (limits: number[]): number {
  return Math.min(...limits.filter(limit => !Number.isNaN(limit)))
}

/** Empty where there is no such file, as on other systems. */
function read (folder: string, name: string): string {
  try {
    return readFileSync(join(folder, name), 'utf8').trim()
  } catch {
    return ''
  }
}
