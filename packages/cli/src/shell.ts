// Runs a user's commands. Each function rejects with the reason in plain words.
import type { Socket } from 'node:net'
import type { Readable } from 'node:stream'
import { finished } from 'node:stream/promises'
import { killAll } from './shell/kill.ts'
import { launch, type Launched } from './shell/launch.ts'

/** Of each stream that is captured. */
const MAX_OUTPUT = 4096
const MAX_QUOTED = 200
/** Milliseconds for which the last output of a command that has ended may keep this process from ending. */
const LAST_OUTPUT = 500

/** The command's next output waits until it has resolved. */
export type Print = (piece: Buffer) => Promise<void>

export interface ShellOptions {
  /** Milliseconds, after which the command is killed with all that it has started. */
  timeout: number
  signal?: AbortSignal
  /** Added to this process's own. */
  env?: Record<string, string>
}

/** Runs a command for its effect. It may leave programs running, whose output is then passed on too. */
export async function runShell (command: string, print: Print, options: ShellOptions): Promise<void> {
  options.signal?.throwIfAborted()
  const launched = launch(command, { ...process.env, ...options.env }, 'together')
  const streams = [launched.stdout, launched.stderr] as Socket[]
  for (const stream of streams) void passOn(stream, print)
  try {
    checkEnd(await withinLimits(launched, launched.ended, options), '')
  } finally {
    launched.child.unref()
    setTimeout(() => { for (const stream of streams) stream.unref() }, LAST_OUTPUT).unref()
  }
}

/** Runs a command for what it prints on stdout, until all that it has started have closed their output. */
export async function readShell (command: string, options: ShellOptions): Promise<string> {
  options.signal?.throwIfAborted()
  const launched = launch(command, { ...process.env, ...options.env }, 'apart')
  const all = Promise.all([launched.ended, endOf(launched.stdout), endOf(launched.stderr)])
  const [end, stdout, stderr] = await withinLimits(launched, all, options)
  checkEnd(end, stderr)
  return stdout
}

async function withinLimits<T> (launched: Launched, outcome: Promise<T>, options: ShellOptions): Promise<T> {
  const { timeout, signal } = options
  let timer: NodeJS.Timeout | undefined
  let onAbort = (): void => {}
  try {
    return await new Promise((resolve, reject) => {
      const giveUp = (reason: string): void => {
        reject(new Error(reason))
        abandon(launched)
      }
      timer = setTimeout(giveUp, timeout, `it was killed after ${timeout / 1000} s`)
      onAbort = () => { giveUp('it was interrupted') }
      signal?.addEventListener('abort', onAbort)
      outcome.then(resolve, reject)
    })
  } finally {
    clearTimeout(timer)
    signal?.removeEventListener('abort', onAbort)
  }
}

function abandon ({ child }: Launched): void {
  killAll(child)
  // A program that is out of reach may still hold the pipes open.
  for (const stream of child.stdio) stream?.destroy()
  child.unref()
}

async function passOn (stream: Readable, print: Print): Promise<void> {
  try {
    for await (const piece of stream) await print(piece as Buffer)
  } catch {
    // The command was abandoned, and its caller is told why.
  }
}

/** The end of all that comes. */
async function endOf (stream: Readable): Promise<string> {
  let text = ''
  stream.setEncoding('utf8').on('data', (piece: string) => { text = (text + piece).slice(-MAX_OUTPUT) })
  await finished(stream, { writable: false })
  return text
}

function checkEnd (end: number | string, stderr: string): void {
  if (end === 0) return
  const line = stderr.trim().split('\n').at(-1) ?? ''
  const lastWords = line === '' ? '' : `: ${line.slice(0, MAX_QUOTED)}`
  throw new Error(`it ended with ${typeof end === 'number' ? `code ${end}` : end}${lastWords}`)
}
