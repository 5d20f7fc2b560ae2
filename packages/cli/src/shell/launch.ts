// Starts a user's command with its output in pipes of its own.
//
// It must not get our stderr, where a reader that stalls would stop it. Nor will Node's pipes do: they are sockets,
// which Linux does not let it open as /dev/stdout, and they break when we end, which kills a service that it has left
// running. So a shell puts real pipes in between, and reports the command's exit code on descriptor 3.
import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import type { Readable } from 'node:stream'

const CLOSED = '3>&- 4>&-'
/** The first `cat` ends when we do, and the second then keeps the pipe open. */
const RELAY = `{ PATH=$PATH:/usr/bin:/bin; cat 2>/dev/null || cat >/dev/null; } ${CLOSED}`
const COMMAND = '/bin/sh -c "$1"'
const SCRIPTS = {
  together: `{ ${COMMAND} 2>&1 ${CLOSED}; echo $? >&3; } | ${RELAY}`,
  apart: `{ { ${COMMAND} 2>&1 >&4 ${CLOSED}; echo $? >&3; } | ${RELAY} >&2; } 4>&1 | ${RELAY}`
}

export interface Launched {
  /** Leads the session and the process group, where there are such. */
  readonly child: ChildProcess
  readonly stdout: Readable
  readonly stderr: Readable
  /** The command's exit code, or the signal that ended its shell. Programs that it has started may run on. */
  readonly ended: Promise<number | string>
}

/** @param streams - `together` keeps the order of all output, by sending it to stdout where the system allows */
export function launch (command: string, env: NodeJS.ProcessEnv, streams: keyof typeof SCRIPTS): Launched {
  if (process.platform === 'win32') {
    const child = spawn(command, { shell: true, env, stdio: ['ignore', 'pipe', 'pipe'] })
    return { child, stdout: child.stdout, stderr: child.stderr, ended: exitOf(child) }
  }
  // In a session of its own it can be killed whole, and a Ctrl-C that is meant for us does not reach it.
  const child = spawn('/bin/sh', ['-c', SCRIPTS[streams], 'sh', command], {
    detached: true, env, stdio: ['ignore', 'pipe', 'pipe', 'pipe']
  })
  const [, stdout, stderr, report] = child.stdio as Readable[]
  return { child, stdout, stderr, ended: reportedBy(child, report) }
}

async function reportedBy (child: ChildProcess, report: Readable): Promise<number | string> {
  const reported = once(report, 'data').then(([code]) => Number(String(code)))
  // A shell that ends by itself has reported. One that is killed has not.
  const killed = exitOf(child).then(async end => typeof end === 'string' ? end : reported)
  try {
    return await Promise.race([reported, killed])
  } finally {
    report.destroy()
  }
}

async function exitOf (child: ChildProcess): Promise<number | string> {
  const [code, signal] = await once(child, 'exit') as [number, null] | [null, string]
  return signal ?? code
}
