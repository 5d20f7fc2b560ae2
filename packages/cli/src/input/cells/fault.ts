export const STDIN = '-'
const MAX_QUOTED = 60
const MAX_LISTED = 12

/** Something in a file that keeps it from being read. */
export class FileFault extends Error {
  override readonly name = 'FileFault'

  constructor (message: string, line?: number) {
    super(line === undefined ? message : `line ${line}: ${message}`)
  }
}

/** Runs `read`, and puts the file's name before whatever goes wrong. */
export function namingFile<T> (path: string, read: () => T): T {
  try {
    return read()
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException
    const plainWords: Record<string, string> = { ENOENT: 'there is no such file', EISDIR: 'it is a folder' }
    throw new Error(`${nameOf(path)}: ${plainWords[code ?? ''] ?? message}`, { cause })
  }
}

export function nameOf (path: string): string {
  return path === STDIN ? 'stdin' : path
}

export function counted (count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

export function quote (cell: string): string {
  return JSON.stringify(cell.length > MAX_QUOTED ? `${cell.slice(0, MAX_QUOTED)}…` : cell)
}

export function list (items: readonly string[]): string {
  const more = items.length > MAX_LISTED ? ` and ${items.length - MAX_LISTED} more` : ''
  return items.slice(0, MAX_LISTED).join(', ') + more
}
