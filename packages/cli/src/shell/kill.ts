import type { ChildProcess } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'

/** A program may start another just before it is killed, so the search is repeated, though not for ever. */
const MAX_SEARCHES = 5

interface Process {
  readonly id: number
  readonly parent: number
  readonly session: number
}

/** Kills the leader of a session with all that it has started, as far as the system tells which those are. */
export function killAll (child: ChildProcess): void {
  const { pid: leader } = child
  if (leader === undefined) return
  const killed = new Set<number>()
  for (let search = 0; search < MAX_SEARCHES; search++) {
    const found = offspringOf(leader).filter(id => !killed.has(id))
    if (found.length === 0) break
    for (const id of found) {
      kill(id)
      killed.add(id)
    }
  }
  if (process.platform === 'win32') child.kill('SIGKILL')
  else kill(-leader)
}

/** `timeout` and shells with job control leave the group, but not the session. `setsid` and `su` keep their parent. */
function offspringOf (leader: number): number[] {
  const all = processes()
  const found = new Set(all.filter(({ session }) => session === leader).map(({ id }) => id))
  // The loop also visits what it adds.
  for (const ancestor of found) {
    for (const { id, parent } of all) if (parent === ancestor) found.add(id)
  }
  return [...found]
}

/** None but on Linux. */
function processes (): Process[] {
  if (!existsSync('/proc/self/stat')) return []
  return readdirSync('/proc').filter(name => /^\d+$/.test(name)).flatMap((name) => {
    try {
      const stat = readFileSync(`/proc/${name}/stat`, 'latin1')
      // The fields follow the program's name, which is in brackets and may hold any text.
      const [, parent, , session] = stat.slice(stat.lastIndexOf(')') + 2).split(' ').map(Number)
      return { id: Number(name), parent, session }
    } catch {
      // It has ended meanwhile.
      return []
    }
  })
}

function kill (id: number): void {
  try {
    process.kill(id, 'SIGKILL')
  } catch {
    // It has ended by itself, or is another user's.
  }
}
