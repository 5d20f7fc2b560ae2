import type { ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Network } from './network.ts'
import type { Order, Report } from './peer.ts'

/** Milliseconds that end a hang. */
const LIMIT = 120_000

/** A node in a process of its own on each of a network's first hosts. */
export class Peers {
  readonly #network: Network
  readonly #children: ChildProcess[]

  constructor (network: Network, count: number) {
    const command = [process.execPath, '--no-warnings', join(import.meta.dirname, 'peer.ts')]
    this.#network = network
    this.#children = Array.from({ length: count }, (_, host) =>
      network.spawn(host, command, ['ignore', 'inherit', 'inherit', 'ipc']))
  }

  /** Once all have loaded their code, the first starts as the seed, and then all others at once. */
  async start (): Promise<void> {
    const network = this.#network
    const start = async (host: number): Promise<Report> =>
      this.ask(host, { join: { address: network.addressOf(host), seed: network.addressOf(0) } })
    await Promise.all(this.#children.map(async child => once(child, 'message', { signal: AbortSignal.timeout(LIMIT) })))
    const [seed, ...others] = this.#children.keys()
    await start(seed)
    await Promise.all(others.map(start))
  }

  async ask (host: number, order: Order): Promise<Report> {
    this.#children[host].send(order)
    const [report] = await once(this.#children[host], 'message', { signal: AbortSignal.timeout(LIMIT) })
    return report as Report
  }

  async reports (): Promise<Report[]> {
    return Promise.all(this.#children.map(async (_, host) => this.ask(host, 'report')))
  }

  async until (condition: (reports: Report[]) => boolean): Promise<Report[]> {
    const deadline = performance.now() + LIMIT
    for (;;) {
      const reports = await this.reports()
      if (condition(reports)) return reports
      if (performance.now() > deadline) throw new Error(`never true: ${condition}, of ${JSON.stringify(reports)}`)
      await sleep(250)
    }
  }

  killLast (): void {
    this.#children.pop()?.kill('SIGKILL')
  }
}
