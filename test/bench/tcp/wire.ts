import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'

const INSIDE = 'P2P_SLICER_OWN_NAMESPACE'

/** What the process has cost so far, in all. */
export interface Cost {
  /** With IP and TCP headers. */
  bytes: number
  packets: number
  wakeUps: number
}

let wakeUps = 0

// Counting here sees libp2p's timers as well as the slicer's, and not those of node:timers/promises.
for (const name of ['setTimeout', 'setInterval'] as const) {
  const original = globalThis[name]
  const counting = (callback: (...args: unknown[]) => void, delay?: number, ...args: unknown[]): unknown =>
    original(() => {
      wakeUps++
      callback(...args)
    }, delay)
  Object.assign(globalThis, { [name]: counting })
}

/** Runs this program again in a network namespace of its own, whose loopback carries nothing else, and exits. */
export function enterOwnNamespace (): void {
  if (process.env[INSIDE] !== undefined) {
    execFileSync('ip', ['link', 'set', 'lo', 'up'])
    return
  }
  const program = [process.execPath, ...process.execArgv, ...process.argv.slice(1)]
  const options = { stdio: 'inherit', env: { ...process.env, [INSIDE]: '1' } } as const
  const { status, error } = spawnSync('unshare', ['--net', '--map-root-user', ...program], options)
  if (error !== undefined) throw new Error('counting packets needs Linux, with unshare and iproute2', { cause: error })
  process.exit(status ?? 1)
}

/** @returns the function that tells the cost since now, divided by `units` */
export function startWireMeter (): (units: number) => Cost {
  const start = costSoFar()
  return (units) => {
    const now = costSoFar()
    const each = (key: keyof Cost): number => (now[key] - start[key]) / units
    return { bytes: each('bytes'), packets: each('packets'), wakeUps: each('wakeUps') }
  }
}

function costSoFar (): Cost {
  const [, bytes, packets] = /lo:\s*(\d+)\s+(\d+)/.exec(readFileSync('/proc/net/dev', 'utf8')) ?? []
  return { bytes: Number(bytes), packets: Number(packets), wakeUps }
}
