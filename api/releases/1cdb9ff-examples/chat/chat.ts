import type { Libp2p, Stream } from '@libp2p/interface'
import type { FoundPeer, Libp2pSlicer } from '@p2p-slicer/libp2p'
import { isText, type Messages, messagesOver, type Received } from '../shared/messages.ts'
import { pause } from '../shared/waiting.ts'

const PROTOCOL = '/p2p-slicer-example/chat/1.0.0'
export const SLICING = { name: 'chat', slices: [{ name: 'leaf', share: 0.75 }, { name: 'hub', share: 0.25 }] }
const MAX_TEXT = 2000
const MAX_NICK = 32

/** Hubs that a peer attaches to. With two, it loses nothing when one fails. */
const HUBS = 2
/** Milliseconds before a hub that has hung up is called again. */
const REDIAL = 1000
const MAX_WIRES = 200
/** Recent lines, which are known again by their id and told to each new neighbour. */
const MAX_LINES = 500

export interface Line {
  id: string
  nick: string
  text: string
}

export interface ChatEvents {
  line (line: Line): void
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
  #hubs = new Map<string, FoundPeer>()
  #status = ''

  constructor (node: Libp2p<{ slicer: Libp2pSlicer }>, events: ChatEvents) {
    this.#node = node
    this.#events = events
  }

  async start (): Promise<void> {
    // A guest may learn that this peer is a hub before it does itself, so nobody is turned away for that.
    await this.#node.handle(PROTOCOL, (stream, { remotePeer }) => {
      if (this.#wires.size < MAX_WIRES) void this.#use(stream, remotePeer.toString())
      else stream.abort(new Error('the hub is full'))
    })
    const { slicer } = this.#node.services
    slicer.onSliceChange(() => { this.#report() })
    slicer.watchPeers({ slice: 'hub', count: HUBS }, ({ peers }) => { this.#attachTo(peers) })
  }

  /** A line said while there is no hub goes out once there is one. */
  say (nick: string, text: string): void {
    const fits = isText(text, MAX_TEXT) && isText(nick, MAX_NICK)
    if (!fits) throw new Error(`a line has 1 to ${MAX_TEXT} characters, and a nick 1 to ${MAX_NICK}`)
    this.#spread({ id: crypto.randomUUID(), nick, text }, undefined)
  }

  #attachTo (hubs: FoundPeer[]): void {
    const before = this.#hubs
    this.#hubs = new Map(hubs.map(hub => [hub.id.toString(), hub]))
    for (const { peer, stream } of this.#uplinks) if (!this.#hubs.has(peer)) stream.abort(new Error('no longer a hub'))
    for (const peer of this.#hubs.keys()) if (!before.has(peer)) void this.#stayAttached(peer)
  }

  async #stayAttached (peer: string): Promise<void> {
    for (; this.#node.status === 'started'; await pause(REDIAL)) {
      const hub = this.#hubs.get(peer)
      if (hub === undefined || this.#uplinks.some(wire => wire.peer === peer)) return
      await this.#node.dialProtocol(hub.multiaddrs, PROTOCOL).then(async stream => this.#use(stream, peer), () => {})
      // The network takes seconds to agree that an only hub has crashed. Meanwhile the best other peer stands in.
      const isOnlyHub = (): boolean => this.#hubs.size === 1 && this.#hubs.has(peer)
      const query = { order: 'best', count: 1, exclude: [peer] } as const
      const standIns = isOnlyHub() ? await this.#node.services.slicer.findPeers(query).catch(() => []) : []
      if (isOnlyHub()) this.#attachTo([hub, ...standIns])
    }
  }

  get #uplinks (): Wire[] {
    return [...this.#wires].filter(({ stream }) => stream.direction === 'outbound')
  }

  async #use (stream: Stream, peer: string): Promise<void> {
    const wire = { peer, stream, messages: messagesOver(stream) }
    this.#wires.add(wire)
    this.#report()
    for (const line of this.#lines.values()) send(wire, line)
    try {
      for (;;) this.#spread(checkLine(await wire.messages.read()), wire)
    } catch (error) {
      stream.abort(error as Error)
      this.#wires.delete(wire)
      this.#report()
    }
  }

  #spread (line: Line, source: Wire | undefined): void {
    if (this.#lines.has(line.id)) return
    if (this.#lines.size >= MAX_LINES) this.#lines.delete(this.#lines.keys().next().value as string)
    this.#lines.set(line.id, line)
    this.#events.line(line)
    const hasGuests = this.#wires.size > this.#uplinks.length
    if (source !== undefined && !hasGuests) return
    for (const wire of this.#wires) if (wire !== source) send(wire, line)
  }

  #report (): void {
    const hubs = this.#uplinks.length
    const isHub = this.#node.services.slicer.slice?.name === 'hub'
    const status = isHub ? 'serving as a hub' : `attached to ${hubs} hub${hubs === 1 ? '' : 's'}`
    if (status !== this.#status) this.#events.status(this.#status = status)
  }
}

function send ({ messages, stream }: Wire, line: Line): void {
  messages.write(line).catch((error: Error) => { stream.abort(error) })
}

function checkLine ({ id, nick, text }: Received): Line {
  if (isText(id, 64) && isText(nick, MAX_NICK) && isText(text, MAX_TEXT)) return { id, nick, text }
  throw new Error('not a chat line')
}
