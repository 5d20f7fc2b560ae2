// Where the attribute comes from: a quantity, one of the machine's figures, or a command.
import { freemem, totalmem } from 'node:os'
import { InvalidArgumentError } from 'commander'
import { parseQuantity } from '../../quantities.ts'
import { readShell } from '../../shell.ts'
import { readLimits } from './cgroups.ts'
import { freeDisk } from './disk.ts'
import { usableCpus } from './processors.ts'

export const SOURCE_NAMES = 'cpus, total-memory, free-memory, free-disk:PATH, uptime, upload-speed'
export const UPLOAD_SPEED = 'upload-speed'
const FREE_DISK = 'free-disk:'
const MAX_QUOTED = 80

const FIGURES = new Map<string, () => number>([
  ['cpus', () => usableCpus()],
  ['total-memory', () => Math.min(totalmem(), readLimits().memory)],
  ['free-memory', () => Math.min(freemem(), readLimits().freeMemory)],
  ['uptime', () => process.uptime()]
])

export interface Source {
  /** The flag, for messages. */
  readonly name: string
  /** Milliseconds from one reading to the next; undefined where the value cannot change. */
  readonly every: number | undefined
  read (signal: AbortSignal): number | Promise<number>
}

export interface SourceSettings {
  attribute?: string
  attributeCommand?: string
  attributeEvery: number
  attributeTimeout: number
  period: number
}

export function checkAttribute (text: string): string {
  const isDisk = text.startsWith(FREE_DISK) && text !== FREE_DISK
  if (isDisk || text === UPLOAD_SPEED || FIGURES.has(text) || Number.isFinite(parseQuantity(text))) return text
  const quantity = 'a finite number, a quantity such as 16Gi or 100Mbps'
  throw new InvalidArgumentError(`It must be ${quantity}, or one of ${SOURCE_NAMES}.`)
}

export function sourceOf (settings: SourceSettings): Source {
  const { attribute = '', attributeCommand: command, attributeEvery: every, attributeTimeout: timeout } = settings
  if (command !== undefined) {
    return { name: '--attribute-command', every, read: async signal => printedBy(command, timeout, signal) }
  }
  const name = `--attribute ${attribute}`
  if (attribute.startsWith(FREE_DISK)) {
    return { name, every, read: async () => freeDisk(attribute.slice(FREE_DISK.length), timeout) }
  }
  const figure = FIGURES.get(attribute)
  if (figure === undefined) return { name, every: undefined, read: () => parseQuantity(attribute) }
  // Were uptimes read rarely, nodes would overtake each other at each reading.
  return { name, every: attribute === 'uptime' ? settings.period : every, read: figure }
}

async function printedBy (command: string, timeout: number, signal: AbortSignal): Promise<number> {
  const text = (await readShell(command, { timeout, signal })).trim()
  const value = parseQuantity(text)
  if (Number.isFinite(value)) return value
  if (text === '') throw new Error('it printed no number')
  throw new Error(`it printed ${JSON.stringify(text.slice(0, MAX_QUOTED))}, and must print one number and nothing else`)
}
