import { type ChildProcessByStdio, execFileSync, spawn, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import type { Readable } from 'node:stream'
import { adopt } from '../serf/children.ts'

export const HOSTS = [0, 1, 2]
/** The service is this address: it runs wherever a host has it. */
export const FLOATING = '10.79.0.100/32'

export type Process = ChildProcessByStdio<null, Readable, Readable>

/** What is wrong with this machine for a LAN, if anything. */
export function obstacle (): string | undefined {
  if (process.getuid?.() !== 0) return 'it needs root'
  if (spawnSync('ip', ['-V']).error !== undefined) return 'it needs iproute2'
  return spawnSync('unshare', ['--net', 'true']).status === 0 ? undefined : 'network namespaces are not allowed here'
}

export function addressOf (host: number): string {
  return `10.79.0.${host + 1}`
}

/** Three hosts around a bridge. That has a namespace too, so nothing here touches the machine's own network. */
export class Lan {
  readonly folder = mkdtempSync(join(tmpdir(), 'failover-'))
  /** All that has been printed or done on it, with the time. */
  readonly timeline: string[] = []
  readonly #name: string
  readonly #spaces: string[] = []

  constructor (name: string) {
    this.#name = name
    process.once('exit', () => {
      for (const space of this.#spaces) ip(`netns del ${space}`)
      rmSync(this.folder, { recursive: true, force: true })
    })
    const bridge = this.#addSpace('switch')
    ip(`-n ${bridge} link add bridge0 up type bridge`)
    for (const host of HOSTS) {
      const own = this.#addSpace(host)
      ip(`-n ${bridge} link add port${host} up master bridge0 type veth peer name eth0 netns ${own}`)
      ip(`-n ${own} address add ${addressOf(host)}/24 dev eth0`)
      for (const device of ['lo', 'eth0']) ip(`-n ${own} link set ${device} up`)
    }
  }

  /** The host keeps its carrier, as when a switch further on fails. */
  plug (host: number, plugged: boolean): void {
    ip(`-n ${this.#spaceOf('switch')} link set port${host} ${plugged ? 'master bridge0' : 'nomaster'}`)
  }

  dropService (host: number): void {
    ip(`-n ${this.#spaceOf(host)} address flush dev eth0 to ${FLOATING}`)
  }

  /** It leads a process group of its own. */
  spawn (host: number, command: readonly string[], heard?: (line: string) => void): Process {
    const args = ['netns', 'exec', this.#spaceOf(host), ...command]
    const child = adopt(spawn('ip', args, { stdio: ['ignore', 'pipe', 'pipe'], detached: true, cwd: this.folder }))
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on('line', heard ?? ((line) => { this.note(host, line) }))
    }
    return child
  }

  note (host: number, text: string): void {
    this.timeline.push(`${(performance.now() / 1000).toFixed(2)} ${this.#name} ${host}: ${text}`)
  }

  #spaceOf (host: number | string): string {
    return `failover-${process.pid}-${this.#name}-${host}`
  }

  #addSpace (host: number | string): string {
    ip(`netns add ${this.#spaceOf(host)}`)
    this.#spaces.push(this.#spaceOf(host))
    return this.#spaceOf(host)
  }
}

function ip (line: string): void {
  execFileSync('ip', line.split(' '))
}
