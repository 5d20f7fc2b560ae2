import { type ChildProcess, fork } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { adopt } from './children.ts'
import { type Contender, type Height, SIZE } from './contender.ts'
import { keepAliveRate } from './keep-alives.ts'
import { type Belief, beliefOf, type Member, type MemberInit, SEATS, startMember } from './member.ts'

/** The lasting members lie between these, so a move from one to the other changes every rank. */
const ATTRIBUTES = { bottom: 0, top: SIZE }
const JOIN_INTERVAL = 250

/** Real libp2p nodes. A node is right when its count of the network, its rank and its role are all exact. */
export class Slicers implements Contender {
  readonly #period: number
  /** From the lowest attribute up. */
  readonly #members: Member[] = []
  #child: ChildProcess | undefined
  /** Undefined while the subject is no member. */
  #height: Height | undefined
  #reported: Belief = {}

  constructor (period: number) {
    this.#period = period
  }

  async form (): Promise<void> {
    for (let attribute = 1; attribute < SIZE; attribute++) {
      this.#members.push(await startMember(this.#initOf(attribute)))
      await sleep(JOIN_INTERVAL)
    }
  }

  async load (height: Height): Promise<() => void> {
    this.#child?.kill('SIGKILL')
    const child = this.#child = adopt(fork(join(import.meta.dirname, 'subject.ts')))
    child.on('message', (belief: Belief) => { this.#reported = belief })
    await once(child, 'message')
    return () => {
      this.#height = height
      child.send(this.#initOf(ATTRIBUTES[height]))
    }
  }

  raise (): void {
    this.#height = 'top'
    this.#child?.send(ATTRIBUTES.top)
  }

  end (signal: NodeJS.Signals): void {
    this.#height = undefined
    this.#child?.kill(signal)
  }

  allRight (): boolean {
    const beliefs = this.#members.map(beliefOf)
    if (this.#height === 'bottom') beliefs.unshift(this.#reported)
    if (this.#height === 'top') beliefs.push(this.#reported)
    const count = beliefs.length
    return beliefs.every(({ size, rank, role }, place) =>
      size === count && rank === (place + 1) / count && role === (place < count - SEATS ? 'leaf' : 'hub'))
  }

  async keepAlives (): Promise<number> {
    const connections = this.#members.flatMap(member => member.getConnections()).length / this.#members.length
    await Promise.all(this.#members.map(async member => member.stop()))
    return await keepAliveRate() * connections
  }

  #initOf (attribute: number): MemberInit {
    return { attribute, period: this.#period, bootstrap: this.#members.at(0)?.getMultiaddrs().map(String) ?? [] }
  }
}
