import { type ChildProcess, fork } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import type { Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { adopt } from '../serf/children.ts'
import type { Usage } from './probe.ts'

const PROBED = ['--expose-gc', '--no-warnings', '--import', import.meta.resolve('./probe.ts')]
/** Milliseconds. */
const PATIENCE = 60_000

/** A process of `p2p-slicer node`, with HTTP on. */
export interface Agent {
  readonly child: ChildProcess
  readonly address: string
  readonly http: string
}

export async function startAgent (flags: string[]): Promise<Agent> {
  const args = ['node', '--json', '--http', '0', ...flags]
  const child = adopt(fork('packages/cli/bin/p2p-slicer.js', args, { execArgv: PROBED, stdio: [0, 'pipe', 2, 'ipc'] }))
  const lines = createInterface(child.stdout as Readable)
  const [line] = await once(lines, 'line', { signal: AbortSignal.timeout(PATIENCE) }) as [string]
  const { multiaddrs: [address], http } = JSON.parse(line) as { multiaddrs: string[], http: string }
  return { child, address, http }
}

export async function stopAgent ({ child }: Agent): Promise<void> {
  child.kill('SIGTERM')
  await once(child, 'exit')
}

/** @param collect - whether to collect garbage first */
export async function usageOf ({ child }: Agent, collect: boolean): Promise<Usage> {
  child.send(collect)
  return (await once(child, 'message'))[0] as Usage
}

export async function untilIn ({ http }: Agent, slice: string): Promise<void> {
  const signal = AbortSignal.timeout(PATIENCE)
  while (!(await fetch(`${http}/health?slice=${slice}`, { method: 'HEAD', signal })).ok) await sleep(10)
}
