import type { Libp2p, Stream } from '@libp2p/interface'
import type { Libp2pSlicer } from '@p2p-slicer/libp2p'
import { type Messages, messagesOver } from '../shared/messages.ts'
import { pause } from '../shared/waiting.ts'
import { type Host, watchHosts } from './hubs.ts'
import { checkLine, type Line, newLine } from './line.ts'

const PROTOCOL = '/p2p-slicer-example/chat/1.0.0'
export const SLICING = { name: 'chat', slices: [{ name: 'leaf', share: 0.75 }, { name: 'hub', share: 0.25 }] }

/** Milliseconds before a host that has hung up is called again. */
const REDIAL = 1000
/** The guests that a hub takes, and those that any other peer takes as a stand-in. */
const HUB_GUESTS = 200
const STAND_IN_GUESTS = 16
/** Recent lines, which are known again by their id and told to each new neighbour. */
const MAX_LINES = 500

export interface ChatEvents {
  /** @param own - whether this peer has just said it, so that it is not delivered yet */
  line (line: Line, own: boolean): void
  /** Another peer has one of this peer's own lines. */
  delivered? (line: Line): void
  status (status: string): void
}

interface Wire {
  readonly peer: string
  readonly stream: Stream
  readonly messages: Messages
}

/** A peer, in Node or a browser. The top slice are hubs, which pass lines on, and everyone attaches to a few. */
export class Chat {
  readonly #node: Libp2p<{ slicer: Libp2pSlicer }>
  readonly #events: ChatEvents
  readonly #wires = new Set<Wire>()
  readonly #lines = new Map<string, Line>()
  readonly #undelivered = new WeakSet<Line>()
  /** The hosts that this peer is dialling, is attached to, or will call again. */
  readonly #calling = new Set<string>()
  #hosts = new Map<string, Host>()
  #isHub = false
  #status = ''

  constructor (node: Libp2p<{ slicer: Libp2pSlicer }>, events: ChatEvents) {
    this.#node = node
    this.#events = events
  }

  /** Whether no other peer would hear a line now. */
  get alone (): boolean {
    return this.#wires.size === 0
  }

  async start (): Promise<void> {
    await this.#node.handle(PROTOCOL, (stream, { remotePeer }) => {
      const room = this.#isHub ? HUB_GUESTS : STAND_IN_GUESTS
      if (this.#guests.length < room) void this.#use(stream, remotePeer.toString())
      else stream.abort(new Error('no room for another guest'))
    })
    const { slicer } = this.#node.services
    slicer.whileIn('hub', () => this.#serveAsHub())
    watchHosts(slicer, this.#node.peerId.toString(), (hosts) => { this.#attachTo(hosts) })
  }

  /** A line said while there is no hub goes out once there is one. */
  say (nick: string, text: string): void {
    const line = newLine(nick, text)
    this.#undelivered.add(line)
    this.#spread(line, undefined)
  }

  get #uplinks (): Wire[] {
    return [...this.#wires].filter(({ stream }) => stream.direction === 'outbound')
  }

  get #guests (): Wire[] {
    return [...this.#wires].filter(({ stream }) => stream.direction === 'inbound')
  }

  /** @returns the role's clean-up */
  #serveAsHub (): () => void {
    this.#isHub = true
    this.#report()
    return () => {
      this.#isHub = false
      for (const { stream } of this.#guests.slice(STAND_IN_GUESTS)) stream.abort(new Error('no longer a hub'))
      this.#report()
    }
  }

  #attachTo (hosts: Map<string, Host>): void {
    this.#hosts = hosts
    for (const wire of this.#uplinks) if (!hosts.has(wire.peer)) this.#hangUp(wire, new Error('no longer a host'))
    for (const peer of hosts.keys()) if (!this.#calling.has(peer)) void this.#stayAttached(peer)
    this.#report()
  }

  async #stayAttached (peer: string): Promise<void> {
    this.#calling.add(peer)
    for (; this.#node.status === 'started'; await pause(REDIAL)) {
      const host = this.#hosts.get(peer)
      if (host === undefined) break
      const stream = await this.#node.dialProtocol(host.multiaddrs, PROTOCOL).catch(() => undefined)
      if (stream !== undefined && this.#hosts.has(peer)) await this.#use(stream, peer)
      else stream?.abort(new Error('no longer a host'))
    }
    this.#calling.delete(peer)
  }

  async #use (stream: Stream, peer: string): Promise<void> {
    const wire = { peer, stream, messages: messagesOver(stream) }
    this.#wires.add(wire)
    this.#report()
    for (const line of this.#lines.values()) this.#send(wire, line)
    try {
      for (;;) {
        const message = await wire.messages.read()
        this.#hear(checkLine(message), wire, message.wantsReceipt === true)
      }
    } catch (error) {
      this.#hangUp(wire, error as Error)
    }
  }

  /** The receipt for a line is that line, sent back. */
  #hear (line: Line, source: Wire, wantsReceipt: boolean): void {
    const known = this.#lines.get(line.id)
    if (known === undefined) this.#spread(line, source)
    else if (this.#undelivered.delete(known)) this.#events.delivered?.(known)
    if (wantsReceipt) this.#send(source, line)
  }

  #spread (line: Line, source: Wire | undefined): void {
    if (this.#lines.size >= MAX_LINES) this.#lines.delete(this.#lines.keys().next().value as string)
    this.#lines.set(line.id, line)
    this.#events.line(line, source === undefined)
    if (source !== undefined && this.#guests.length === 0) return
    for (const wire of this.#wires) if (wire !== source) this.#send(wire, line)
  }

  #send (wire: Wire, line: Line): void {
    const message = this.#undelivered.has(line) ? { ...line, wantsReceipt: true } : line
    wire.messages.write(message).catch((error: Error) => { this.#hangUp(wire, error) })
  }

  #hangUp (wire: Wire, cause: Error): void {
    wire.stream.abort(cause)
    this.#wires.delete(wire)
    this.#report()
  }

  #report (): void {
    const hosts = this.#uplinks.flatMap(({ peer }) => this.#hosts.get(peer) ?? [])
    const status = this.#isHub ? 'serving as a hub' : describeAttachment(hosts)
    if (status !== this.#status) this.#events.status(this.#status = status)
  }
}

function describeAttachment (hosts: Host[]): string {
  const hubs = hosts.filter(({ standsIn }) => !standsIn).length
  const parts = [counted(hubs, 'hub'), counted(hosts.length - hubs, 'stand-in')].flat()
  return hosts.length === 0 ? 'looking for a hub' : `attached to ${parts.join(' and ')}`
}

function counted (count: number, noun: string): string[] {
  return count === 0 ? [] : [`${count} ${noun}${count === 1 ? '' : 's'}`]
}
