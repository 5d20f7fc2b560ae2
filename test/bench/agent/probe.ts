// Loaded into an agent, to tell its parent what it uses.
import { readdirSync } from 'node:fs'

export interface Usage {
  /** Bytes. */
  resident: number
  heap: number
  /** Milliseconds of processor time so far. */
  cpu: number
  /** Open files and sockets. */
  files: number
}

process.on('message', (collect) => {
  if (collect === true) globalThis.gc?.()
  const { rss: resident, heapUsed: heap } = process.memoryUsage()
  const { user, system } = process.cpuUsage()
  process.send?.({ resident, heap, cpu: (user + system) / 1000, files: readdirSync('/dev/fd').length } satisfies Usage)
})
// The agent must still end by itself.
process.channel?.unref()
