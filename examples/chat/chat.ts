import type { Libp2p, Stream } from '@libp2p/interface'
import type { Libp2pSlicer } from '@p2p-slicer/libp2p'
import { isText, type Messages, messagesOver, type Received } from '../shared/messages.ts'
import { pause } from '../shared/waiting.ts'

const PROTOCOL = '/p2p-slicer-example/chat/1.0.0'
export const SLICING = { name: 'chat', slices: [{ name: 'leaf', share: 0.75 }, { name: 'hub', share: 0.25 }] }
const MAX_TEXT = 2000
const MAX_NICK = 32

/** Hubs that a peer attaches to. With two, it loses nothing when one fails. */
const HUBS = 2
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

/**
 * One chat peer. The top slice are hubs, which pass lines on; everyone attaches to a few of them.
 * Runs in Node and browsers.
 */
export class Chat {
  readonly #node: Libp2p<{ slicer: Libp2pSlicer }>
  readonly #events: ChatEvents
  readonly #wires = new Set<Wire>()
  readonly #lines = new Map<string, Line>()
  #hub = false
  #status = ''

  constructor (node: Libp2p<{ slicer: Libp2pSlicer }>, events: ChatEvents) {
    this.#node = node
    this.#events = events
  }

  async start (period: number): Promise<void> {
    await this.#node.handle(PROTOCOL, (stream, { remotePeer }) => {
      if (this.#hub && this.#wires.size < MAX_WIRES) void this.#use(stream, remotePeer.toString())
      else stream.abort(new Error('not a hub, or a full one'))
    })
    this.#node.services.slicer.onSliceChange(({ slice }) => {
      this.#hub = slice.name === 'hub'
      if (!this.#hub) this.#dismissGuests()
      this.#report()
    })
    void this.#stayAttached(period)
  }

  /** A line said while there is no hub goes out once there is one. */
  say (nick: string, text: string): void {
    const fits = isText(text, MAX_TEXT) && isText(nick, MAX_NICK)
    if (!fits) throw new Error(`a line has 1 to ${MAX_TEXT} characters, and a nick 1 to ${MAX_NICK}`)
    this.#spread({ id: crypto.randomUUID(), nick, text }, undefined)
  }

  get #hubs (): string[] {
    return [...this.#wires].filter(({ stream }) => stream.direction === 'outbound').map(({ peer }) => peer)
  }

  /** A former hub sends its guests away, and they find others. */
  #dismissGuests (): void {
    for (const { stream } of this.#wires) {
      if (stream.direction === 'inbound') stream.abort(new Error('no longer a hub'))
    }
  }

  async #stayAttached (period: number): Promise<void> {
    while (this.#node.status === 'started') {
      if (this.#hubs.length < HUBS) await this.#attach().catch(() => {})
      await pause(this.#hubs.length === 0 ? 2 * period : 10 * period)
    }
  }

  async #attach (): Promise<void> {
    for (const { id, multiaddrs } of await this.#node.services.slicer.findPeers({ slice: 'hub', count: 2 * HUBS })) {
      if (this.#hubs.length >= HUBS || this.#hubs.includes(id.toString())) continue
      const stream = await this.#node.dialProtocol(multiaddrs, PROTOCOL).catch(() => undefined)
      if (stream !== undefined) void this.#use(stream, id.toString())
    }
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
    const passesOn = this.#hub || source === undefined
    if (!passesOn) return
    for (const wire of this.#wires) if (wire !== source) send(wire, line)
  }

  #report (): void {
    const hubs = this.#hubs.length
    const status = this.#hub ? 'serving as a hub' : `attached to ${hubs} hub${hubs === 1 ? '' : 's'}`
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
