import { loseOutput } from '../output.ts'
import { printable, printableJson } from '../printable.ts'
import { Outlet } from './outlet.ts'
import type { WarningCode } from './warnings.ts'

const STDOUT = 1
const STDERR = 2

export interface AgentEvent {
  readonly event: string
  readonly time: string
  readonly [field: string]: unknown
}

/** All that the agent tells: on stdout as text or JSON, and to those who subscribe. It never waits for a reader. */
export class Log {
  readonly #json: boolean
  readonly #stdout = new Outlet(STDOUT, loseOutput)
  // There is nowhere left to report its faults.
  readonly #stderr = new Outlet(STDERR, () => {})
  readonly #subscribers = new Set<(event: AgentEvent) => void>()
  readonly #warnings = new Map<WarningCode, number>()
  #droppedLines = 0
  #dropsOutput = false

  constructor (json: boolean) {
    this.#json = json
  }

  /** How many of each have been given. */
  get warnings (): ReadonlyMap<WarningCode, number> {
    return this.#warnings
  }

  /** @param text - its line without `--json`, if it has one */
  event (name: string, fields: object, text?: string): void {
    const event = eventOf(name, fields)
    if (this.#json) this.#write(printableJson(event))
    else if (text !== undefined) this.text(text)
    for (const subscriber of this.#subscribers) subscriber(event)
  }

  /** A line that has no event. */
  text (text: string): void {
    if (!this.#json) this.#write(`${new Date().toISOString()} ${printable(text)}`)
  }

  warn (code: WarningCode, message: string): void {
    this.#warnings.set(code, (this.#warnings.get(code) ?? 0) + 1)
    this.event('warning', { code, message }, `warning: ${message}`)
  }

  /** The cause of an earlier warning has passed. */
  recovered (code: WarningCode, message: string): void {
    this.event('recovered', { code, message }, message)
  }

  /** Passes on to stderr what a user's command has printed. */
  async commandOutput (piece: Buffer): Promise<void> {
    const dropped = !await this.#stderr.offerPatiently(piece)
    const isNews = dropped && !this.#dropsOutput
    this.#dropsOutput = dropped
    if (isNews) this.warn('log-dropped', 'the output of commands is being dropped, as nothing is reading stderr')
  }

  /** @returns the function that unsubscribes */
  subscribe (subscriber: (event: AgentEvent) => void): () => void {
    this.#subscribers.add(subscriber)
    return () => { this.#subscribers.delete(subscriber) }
  }

  #write (line: string): void {
    if (!this.#stdout.offer(Buffer.from(`${line}\n`))) {
      this.#droppedLines++
      return
    }
    const dropped = this.#droppedLines
    this.#droppedLines = 0
    if (dropped > 0) this.warn('log-dropped', `${dropped} lines were dropped, as nothing was reading the log`)
  }
}

export function eventOf (name: string, fields: object): AgentEvent {
  return { event: name, time: new Date().toISOString(), ...fields }
}
