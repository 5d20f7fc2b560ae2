import { type ChildProcess, execFileSync, spawn, spawnSync, type StdioOptions } from 'node:child_process'
import { once } from 'node:events'
import { text } from 'node:stream/consumers'
import { adopt } from '../serf/children.ts'

/** A host's rates in Mbit/s. One that is left out is not shaped. */
export interface Line {
  readonly up?: number
  readonly down?: number
}

/** What is wrong with this machine for shaped links, if anything. */
export function obstacle (): string | undefined {
  if (process.getuid?.() !== 0) return 'it needs root'
  const missing = [['ip', '-V'], ['tc', '-V'], ['iperf3', '-v']].some(([name, flag]) => spawnSync(name, [flag]).error)
  if (missing) return 'it needs iproute2 and iperf3'
  return spawnSync('unshare', ['--net', 'true']).status === 0 ? undefined : 'network namespaces are not allowed here'
}

function run (line: string): string {
  const [command, ...args] = line.split(' ')
  return execFileSync(command, args, { encoding: 'utf8' })
}

const space = (name: number | string): string => `upload-${process.pid}-${name}`

/** Hosts around a bridge. The bridge has a namespace too, so nothing here touches the machine's own network. */
export class Network {
  readonly #spaces: string[] = []
  readonly #children: ChildProcess[] = []
  readonly #remove = (): void => { this.remove() }

  /** @param queue - the milliseconds of data that a shaper holds before it drops packets */
  constructor (lines: readonly Line[], queue: number) {
    process.once('exit', this.#remove)
    const shaper = (mbps: number): string => `root tbf rate ${mbps}mbit burst 32kb latency ${queue}ms`
    const bridge = this.#addSpace('switch')
    run(`ip -n ${bridge} link add bridge0 up type bridge`)
    lines.forEach(({ up, down }, host) => {
      const own = this.#addSpace(host)
      run(`ip -n ${bridge} link add port${host} up master bridge0 type veth peer name eth0 netns ${own}`)
      run(`ip -n ${own} address add ${this.addressOf(host)}/24 dev eth0`)
      run(`ip -n ${own} link set eth0 up`)
      if (up !== undefined) run(`tc -n ${own} qdisc add dev eth0 ${shaper(up)}`)
      if (down !== undefined) run(`tc -n ${bridge} qdisc add dev port${host} ${shaper(down)}`)
    })
  }

  addressOf (host: number): string {
    return `10.78.0.${host + 1}`
  }

  spawn (host: number, command: readonly string[], stdio: StdioOptions): ChildProcess {
    // Linux shares the processor out among sessions, so in one of its own a host waits less for the others.
    const child = adopt(spawn('ip', ['netns', 'exec', space(host), ...command], { stdio, detached: true }))
    this.#children.push(child)
    return child
  }

  /** What has passed the shaper of a host's uplink, with the headers of every packet. */
  bytesSent (host: number): number {
    const [shaper] = JSON.parse(run(`tc -n ${space(host)} -s -j qdisc show dev eth0`)) as Array<{ bytes: number }>
    return shaper.bytes
  }

  /** The bits a second that iperf3 gets from one host to another. */
  async iperf (from: number, to: number, seconds: number): Promise<number> {
    const server = this.spawn(to, ['iperf3', '--server', '--one-off', '--forceflush'], ['ignore', 'pipe', 'inherit'])
    const ended = once(server, 'exit')
    await new Promise(resolve => server.stdout?.on('data', resolve))
    const flags = `--client ${this.addressOf(to)} --time ${seconds} --json`.split(' ')
    const { stdout } = this.spawn(from, ['iperf3', ...flags], ['ignore', 'pipe', 'inherit'])
    const report = JSON.parse(stdout === null ? '{}' : await text(stdout))
    if (report.error !== undefined) throw new Error(`iperf3 failed: ${report.error}`)
    await ended
    return report.end.sum_received.bits_per_second
  }

  remove (): void {
    process.off('exit', this.#remove)
    for (const child of this.#children) child.kill('SIGKILL')
    for (const name of this.#spaces.splice(0)) run(`ip netns del ${name}`)
  }

  #addSpace (name: number | string): string {
    run(`ip netns add ${space(name)}`)
    this.#spaces.push(space(name))
    return space(name)
  }
}
