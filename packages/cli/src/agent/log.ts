import { printable, printableJson } from '../printable.ts'

/** Bytes that may wait for a reader of stdout that has stalled. Beyond them, lines are dropped and counted. */
const MAX_BACKLOG = 1_000_000

export interface AgentEvent {
  readonly event: string
  readonly time: string
  readonly [field: string]: unknown
}

/** All that the agent tells: on stdout as text or JSON, and to those who subscribe. */
export class Log {
  readonly #json: boolean
  readonly #subscribers = new Set<(event: AgentEvent) => void>()
  #dropped = 0

  constructor (json: boolean) {
    this.#json = json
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

  warn (code: string, message: string): void {
    this.event('warning', { code, message }, `warning: ${message}`)
  }

  /** @returns the function that unsubscribes */
  subscribe (subscriber: (event: AgentEvent) => void): () => void {
    this.#subscribers.add(subscriber)
    return () => { this.#subscribers.delete(subscriber) }
  }

  #write (line: string): void {
    if (process.stdout.writableLength > MAX_BACKLOG) {
      this.#dropped++
      return
    }
    process.stdout.write(`${line}\n`)
    const dropped = this.#dropped
    this.#dropped = 0
    if (dropped > 0) this.warn('log-dropped', `${dropped} lines were dropped, as nothing was reading the log`)
  }
}

export function eventOf (name: string, fields: object): AgentEvent {
  return { event: name, time: new Date().toISOString(), ...fields }
}
