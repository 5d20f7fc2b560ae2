import { once } from 'node:events'
import { rmSync, writeFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { type Contender, sickFile } from './contenders.ts'
import { FLOATING, HOSTS, Lan, type Process } from './lan.ts'

/** Milliseconds: for a fleet to come to rest, for a cable to stay out, and after which a wait has failed. */
const CALM = 12_000
const UNPLUGGED = 20_000
const PATIENCE = 60_000

export const FAULTS = {
  stop: 'stops',
  drain: 'is drained',
  kill: 'is killed',
  sick: 'has a service that fails',
  cable: 'loses its cable'
}

export type Fault = keyof typeof FAULTS

/** From a fault until the fleet has rested after its repair. */
export interface Outcome {
  /** Seconds in which no host had a service that worked and could be reached. */
  without: number
  /** Seconds in which several had one, whether it worked or not. */
  twice: number
  /** How often a host took it up. */
  moves: number
}

/** One contender on three hosts. What they do is read off the kernel, and not their logs. */
export class Fleet {
  readonly lan: Lan
  readonly #contender: Contender
  readonly #daemons: Process[] = []
  readonly #holders = new Set<number>()
  /** The host whose service is of no use, although it may run. */
  #useless: number | undefined
  #outcome: Outcome = { without: 0, twice: 0, moves: 0 }
  #countedTo = 0

  constructor (contender: Contender) {
    this.#contender = contender
    this.lan = new Lan(contender.name)
    for (const host of HOSTS) {
      this.lan.spawn(host, ['ip', '-o', 'monitor', 'address'], (line) => { this.#saw(host, line) })
    }
  }

  async start (): Promise<void> {
    await Promise.all(HOSTS.map(async host => this.#startOn(host)))
    await until(() => this.#holders.size === 1)
    await sleep(CALM)
  }

  async suffer (fault: Fault): Promise<Outcome> {
    // Both programs work by the second, so the fault must come at any point of one.
    await sleep(1000 * Math.random())
    if (this.#holders.size !== 1) throw new Error(`${this.#contender.name} has ${this.#holders.size} holders at rest`)
    const [host] = this.#holders
    this.#count()
    this.#outcome = { without: 0, twice: 0, moves: 0 }
    this.lan.note(host, `THE HOLDER ${FAULTS[fault]}`)
    const repair = await this.#cause(fault, host)
    await until(() => [...this.#holders].some(other => other !== host))
    await repair()
    this.lan.note(host, 'IT IS REPAIRED')
    this.#setUseless(undefined)
    await sleep(CALM)
    this.#count()
    return { ...this.#outcome }
  }

  /** @returns the repair */
  async #cause (fault: Fault, host: number): Promise<() => unknown> {
    const { lan } = this
    const daemon = this.#daemons[host]
    if (fault !== 'stop' && fault !== 'drain') this.#setUseless(host)
    switch (fault) {
      case 'stop':
        daemon.kill('SIGTERM')
        await once(daemon, 'exit')
        return async () => this.#startOn(host)
      case 'drain':
        await this.#contender.setDrained(lan, host, true)
        return async () => this.#contender.setDrained(lan, host, false)
      case 'kill':
        // The service dies with the daemon, as when their container is killed. The host lives on.
        process.kill(-Number(daemon.pid), 'SIGKILL')
        lan.dropService(host)
        return async () => this.#startOn(host)
      case 'sick':
        writeFileSync(sickFile(lan, host), '')
        return () => { rmSync(sickFile(lan, host)) }
      case 'cable':
        lan.plug(host, false)
        await sleep(UNPLUGGED)
        return () => { lan.plug(host, true) }
    }
  }

  async #startOn (host: number): Promise<void> {
    this.#daemons[host] = await this.#contender.start(this.lan, host)
  }

  #saw (host: number, line: string): void {
    if (!line.includes(FLOATING)) return
    const has = !line.startsWith('Deleted')
    if (has === this.#holders.has(host)) return
    this.#count()
    this.lan.note(host, has ? 'THE SERVICE IS UP' : 'THE SERVICE IS DOWN')
    if (has) this.#holders.add(host)
    else this.#holders.delete(host)
    if (has) this.#outcome.moves++
  }

  #setUseless (host: number | undefined): void {
    this.#count()
    this.#useless = host
  }

  /** Call before anything changes. */
  #count (): void {
    const now = performance.now()
    const seconds = (now - this.#countedTo) / 1000
    this.#countedTo = now
    if ([...this.#holders].every(host => host === this.#useless)) this.#outcome.without += seconds
    if (this.#holders.size > 1) this.#outcome.twice += seconds
  }
}

async function until (condition: () => boolean): Promise<void> {
  const deadline = performance.now() + PATIENCE
  while (!condition()) {
    if (performance.now() > deadline) throw new Error(`no host has taken the service in ${PATIENCE / 1000} s`)
    await sleep(20)
  }
}
