import { createHmac } from 'node:crypto'
import { onTestFinished, vi } from 'vitest'
import { seededRandom } from '../../sim/src/random.ts'
import { createSlicer } from '../src/index.ts'
import { hashText } from '../src/model/key.ts'
import { carrierOf } from '../src/model/messages.ts'
import { Partition } from '../src/model/partition.ts'
import { checkOptions } from '../src/model/settings.ts'
import { decode } from '../src/wire/decode.ts'
import { encode } from '../src/wire/encode.ts'
import { setupOf } from '../src/wire/setup.ts'

export const PERIOD = 1000

/** Real slicers, frames and timers on an in-memory network, in virtual time. */
export class Mesh {
  nodes = []
  receivers = new Map()
  /** Everything sent, if `record` is set. */
  sent = []
  record = false
  /** Returns 'lose' or 'fail' to spoil a frame. */
  fault: (frame) => string | undefined = () => undefined
  latency = () => 10 + 40 * this.random()
  #next = 0

  constructor (public options = {}, seed = 1, public random = seededRandom(seed)) {
    vi.useFakeTimers()
    onTestFinished(() => {
      for (const node of this.nodes) node.stop()
      vi.useRealTimers()
    })
  }

  static async of (count, options = {}, seed = 1) {
    const mesh = new Mesh(options, seed)
    for (let i = 0; i < count; i++) mesh.add(i)
    return mesh
  }

  transport (id, dialable = true) {
    return {
      id,
      addresses: () => dialable ? [id] : [],
      listen: (receiver) => {
        this.receivers.set(id, receiver)
        return () => this.receivers.delete(id)
      },
      send: (to, channel, bytes, reply) => {
        const frame = { from: id, to: to.id, channel, bytes, reply }
        if (this.record) this.sent.push(frame)
        const fault = this.fault(frame)
        if (fault === 'fail' || !this.receivers.has(to.id)) throw new Error('unreachable')
        if (fault === 'lose') return
        setTimeout(() => this.receivers.get(to.id)?.receive(id, channel, bytes, !reply), this.latency())
      }
    }
  }

  add (attribute, { id = `n${this.#next++}`, ...options } = {}) {
    const warnings = []
    const changes = []
    const log = warning => warnings.push(warning)
    const usual = { transport: this.transport(id), attribute, bootstrap: ['n0'], random: this.random, log }
    const slicer = createSlicer({ ...usual, ...this.options, ...options })
    slicer.onSliceChange(change => changes.push(change))
    const node = Object.assign(slicer, { id, warnings, changes }) as any
    this.nodes.push(node)
    return node
  }

  /** A node whose transport signs, and checks signatures. */
  addSigning (attribute, { id = `n${this.#next++}`, ...options } = {}) {
    const sign = async data => signatureOf(id, data)
    const verify = async (signer, data, signature) => signatureOf(signer, data).join() === signature.join()
    return this.add(attribute, { id, transport: { ...this.transport(id), sign, verify }, ...options })
  }

  /** A node that only dials out, and whose rounds wait for a multiple of `beat` milliseconds, once that is set. */
  addTab (attribute) {
    const timer = globalThis.setTimeout
    // A round sets the timer for the next, and no other before it calls `retain`.
    let latest
    vi.stubGlobal('setTimeout', (task, delay) => {
      latest = { id: timer(task, delay), task }
      return latest.id
    })
    onTestFinished(() => { vi.unstubAllGlobals() })
    const retain = () => {
      if (!tab.beat) return
      clearTimeout(latest.id)
      timer(latest.task, tab.beat)
    }
    const tab = this.add(attribute, { id: 'tab', transport: { ...this.transport('tab', false), retain } })
    return tab
  }

  /** A second node with the same id. A frame for that id reaches either of them. */
  addTwin ({ id }, attribute) {
    const first = this.receivers.get(id)
    const listen = (second) => {
      const either = (...frame) => (this.random() < 0.5 ? first : second).receive(...frame)
      this.receivers.set(id, { receive: either })
      return () => {}
    }
    return this.add(attribute, { id, transport: { ...this.transport(id), addresses: () => ['twin'], listen } })
  }

  changes (nodes = this.nodes) {
    return nodes.flatMap(node => node.changes).length
  }

  /** The nodes stop in good order, and say farewell. */
  remove (...nodes) {
    for (const node of nodes) node.stop()
    this.nodes = this.nodes.filter(node => !nodes.includes(node))
  }

  /** The nodes stop without a word. */
  crash (...nodes) {
    const { fault } = this
    this.fault = () => 'lose'
    this.remove(...nodes)
    this.fault = fault
  }

  /** Loses all that these nodes send to the others, or are sent by them. Without any, nothing is lost. */
  cutOff (...nodes) {
    const isCut = id => nodes.some(node => node.id === id)
    this.fault = ({ from, to }) => isCut(from) === isCut(to) ? undefined : 'lose'
  }

  /** The recorded messages of that kind. */
  messages (kind) {
    return this.sent.filter(({ channel }) => channel === carrierOf({ channel: kind }))
      .map(({ from, to, channel, bytes }) => ({ from, to, ...decode(from, channel, bytes).message }))
      .filter(({ channel }) => channel === kind)
  }

  async run (rounds) {
    await vi.advanceTimersByTimeAsync(rounds * PERIOD)
  }

  /** Runs virtual time until the promise settles. */
  async await (promise, rounds = 300) {
    let settled = false
    const watched = promise.finally(() => { settled = true })
    watched.catch(() => {})
    for (let i = 0; i < 10 * rounds && !settled; i++) await this.run(0.1)
    if (!settled) throw new Error(`still waiting after ${rounds} rounds`)
    return watched
  }

  sorted (nodes = this.nodes) {
    return nodes.toSorted((a, b) => a.attribute - b.attribute || hashText(a.id) - hashText(b.id))
  }

  misplaced (nodes = this.nodes) {
    const partition = new Partition(this.options.slices ?? 10)
    return this.sorted(nodes).filter(
      (node, place) => node.slice?.index !== partition.at((place + 1) / nodes.length).index
    ).map(({ id }) => id)
  }

  get setup () {
    return setupOf(checkOptions({ attribute: 0, ...this.options }))
  }

  /** Hands a node a message from a peer played by the test. */
  inject (from, to, message) {
    return this.receivers.get(to.id).receive(from, carrierOf(message), encode(this.setup, message))
  }

  /** A peer played by the test, which collects what it is sent. */
  puppet (id) {
    const inbox = []
    this.receivers.set(id, {
      receive: (from, channel, bytes) => inbox.push({ from, ...decode(from, channel, bytes).message })
    })
    return inbox
  }
}

export function descriptor (id, attribute = 0, rank = 0.5) {
  return { id, addresses: [id], attribute, tie: hashText(id), rank, reached: true }
}

export const signatureOf = (id, data) => new Uint8Array(createHmac('sha256', id).update(data).digest())
export const sizesOf = nodes => [...new Set(nodes.map(({ networkSize }) => networkSize))]
export const viewOf = node => node.machine.membership.view.entries.map(({ peer }) => peer.id)
