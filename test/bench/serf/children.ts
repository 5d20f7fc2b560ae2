import type { ChildProcess } from 'node:child_process'

const children = new Set<ChildProcess>()

// Only SIGKILL ends a frozen process.
process.on('exit', () => { for (const child of children) child.kill('SIGKILL') })
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1))

/** Ends a child when this process ends, if it has not ended by then. */
export function adopt<Child extends ChildProcess> (child: Child): Child {
  children.add(child)
  child.once('exit', () => children.delete(child))
  return child
}
