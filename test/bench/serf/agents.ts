import { type ChildProcess, spawn } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import { adopt } from './children.ts'
import { type Contender, type Height, SIZE } from './contender.ts'

/** The network namespace is this program's own, so all ports are free. */
const GOSSIP_PORTS = 10_000
const RPC_PORTS = 20_000
const JOIN_INTERVAL = 250

interface Agent {
  readonly name: string
  readonly child: ChildProcess
  /** The live members, by its log, and those of them whose new tags it has heard. */
  readonly members: Set<string>
  readonly updated: Set<string>
}

/** Agents of Serf. One is right when its log shows exactly the live members, and the subject's latest tag. */
export class Agents implements Contender {
  readonly #profile: string
  readonly #folder = mkdtempSync(join(tmpdir(), 'p2p-slicer-'))
  readonly #lasting: Agent[] = []
  #subject: Agent | undefined
  #state: 'joined' | 'raised' | 'gone' = 'gone'
  #started = 0

  constructor (profile: string) {
    this.#profile = profile
    process.on('exit', () => { rmSync(this.#folder, { recursive: true }) })
  }

  async form (): Promise<void> {
    while (this.#lasting.length < SIZE - 1) {
      this.#lasting.push(this.#start(String(this.#lasting.length)))
      await sleep(JOIN_INTERVAL)
    }
  }

  /** Serf loads in a few milliseconds, which are timed with its start. */
  async load (height: Height): Promise<() => void> {
    this.#subject?.child.kill('SIGKILL')
    return () => {
      this.#subject = this.#start(height)
      this.#state = 'joined'
    }
  }

  /** By a signal, as a call to the agent's RPC port would be counted among its bytes. */
  raise (): void {
    const { name, child } = this.#subject as Agent
    this.#writeTag(name, 'top')
    child.kill('SIGHUP')
    this.#state = 'raised'
  }

  end (signal: NodeJS.Signals): void {
    this.#state = 'gone'
    this.#subject?.child.kill(signal)
  }

  allRight (): boolean {
    const subject = this.#subject as Agent
    const live = this.#state === 'gone' ? this.#lasting : [...this.#lasting, subject]
    const knowsMembers = ({ members }: Agent): boolean =>
      members.size === live.length && live.every(({ name }) => members.has(name))
    const knowsTag = ({ updated }: Agent): boolean => this.#state !== 'raised' || updated.has(subject.name)
    return live.every(agent => knowsMembers(agent) && knowsTag(agent))
  }

  #start (value: string): Agent {
    const number = this.#started++
    const name = `agent-${number}`
    const flags = [
      `-node=${name}`,
      `-profile=${this.#profile}`,
      `-bind=127.0.0.1:${GOSSIP_PORTS + number}`,
      `-rpc-addr=127.0.0.1:${RPC_PORTS + number}`,
      `-config-file=${this.#writeTag(name, value)}`,
      ...number === 0 ? [] : [`-join=127.0.0.1:${GOSSIP_PORTS}`]
    ]
    const child = adopt(spawn('serf', ['agent', ...flags], { stdio: ['ignore', 'pipe', 'inherit'] }))
    const agent = { name, child, members: new Set<string>(), updated: new Set<string>() }
    createInterface(child.stdout).on('line', (line) => { readLog(agent, line) })
    return agent
  }

  /** @returns the path of the agent's configuration */
  #writeTag (name: string, value: string): string {
    const path = join(this.#folder, `${name}.json`)
    writeFileSync(path, JSON.stringify({ tags: { value } }))
    return path
  }
}

/** The log tells of an event at once, where an event handler would wait for others to go with it. */
function readLog ({ members, updated }: Agent, line: string): void {
  const [, event, name] = /serf: EventMember(\w+): (\S+)/.exec(line) ?? []
  if (event === 'Join') members.add(name)
  if (event === 'Update') updated.add(name)
  if (event === 'Leave' || event === 'Failed') members.delete(name)
}
