import { type ChildProcess, spawn } from 'node:child_process'
import type { Readable } from 'node:stream'

/** Of each stream that is captured. */
const MAX_OUTPUT = 4096
const MAX_QUOTED = 200
const HAS_GROUPS = process.platform !== 'win32'

export interface ShellOptions {
  /** Milliseconds, after which the command is killed with all that it has started. */
  timeout: number
  signal?: AbortSignal
  /** Added to this process's own. */
  env?: Record<string, string>
  /** Without it, the command writes to this process's stderr, and may leave programs running when it ends. */
  capture?: boolean
}

/** Runs a user's command. Resolves with what was captured of its stdout, and rejects with the reason in plain words. */
export async function runShell (command: string, options: ShellOptions): Promise<string> {
  const { timeout, signal, env, capture = false } = options
  signal?.throwIfAborted()
  const output = capture ? 'pipe' : process.stderr.fd
  // In a group of its own it can be killed whole, and a Ctrl-C that is meant for us does not reach it.
  const child = spawn(command, {
    shell: true, detached: HAS_GROUPS, env: { ...process.env, ...env }, stdio: ['ignore', output, output]
  })
  const [stdout, stderr] = [collect(child.stdout), collect(child.stderr)]
  let timer: NodeJS.Timeout | undefined
  let onAbort = (): void => {}
  try {
    return await new Promise((resolve, reject) => {
      const giveUp = (reason: string): void => {
        kill(child)
        reject(new Error(reason))
      }
      timer = setTimeout(giveUp, timeout, `it was killed after ${timeout / 1000} s`)
      onAbort = () => { giveUp('it was interrupted') }
      signal?.addEventListener('abort', onAbort)
      child.on('error', reject).on('close', (code, signalName) => {
        if (code === 0) resolve(stdout())
        else reject(new Error(`it ended with ${signalName ?? `code ${code}`}${lastWords(stderr())}`))
      })
    })
  } finally {
    clearTimeout(timer)
    signal?.removeEventListener('abort', onAbort)
  }
}

/** @returns the function that gives the end of what has come */
function collect (stream: Readable | null | undefined): () => string {
  let text = ''
  stream?.setEncoding('utf8').on('data', (piece: string) => { text = (text + piece).slice(-MAX_OUTPUT) })
  return () => text
}

function lastWords (stderr: string): string {
  const line = stderr.trim().split('\n').at(-1) ?? ''
  return line === '' ? '' : `: ${line.slice(0, MAX_QUOTED)}`
}

function kill (child: ChildProcess): void {
  // A program that has left the group may still hold the pipes open.
  child.stdout?.destroy()
  child.stderr?.destroy()
  child.unref()
  try {
    if (HAS_GROUPS && child.pid !== undefined) process.kill(-child.pid, 'SIGKILL')
    else child.kill('SIGKILL')
  } catch {
    // The group has ended by itself.
  }
}
