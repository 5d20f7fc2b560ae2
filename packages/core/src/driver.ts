import type { FindPeersOptions, FoundPeer, SlicerOptions } from './api.ts'
import { checkFinite } from './checks.ts'
import { caller } from './context.ts'
import { InvalidOptionError } from './errors.ts'
import { reason } from './events.ts'
import { Facade } from './facade.ts'
import { FrameBudget } from './frame-budget.ts'
import { Machine } from './machine.ts'
import type { Message } from './messages.ts'
import type { Random } from './random.ts'
import { RoundTimer } from './round-timer.ts'
import type { Settings } from './settings.ts'
import type { Channel, Peer, Transport } from './transport.ts'
import { decode, type Decoded } from './wire/decode.ts'
import { encode } from './wire/encode.ts'
import { isName, MAX_ADDRESS_LENGTH, MAX_ADDRESSES } from './wire/limits.ts'
import { difference, type Setup, setupOf } from './wire/setup.ts'

export interface DriverInit extends Pick<SlicerOptions, 'attribute' | 'admit'> {
  settings: Settings
  transport: Transport
  seeds: readonly string[]
  random?: Random
}

/** Joins a machine to a transport and a clock. */
export abstract class Driver<Id, Address> extends Facade<Id, Address> {
  protected readonly machine: Machine
  protected readonly traffic = { bytesSent: 0, bytesReceived: 0 }
  readonly #transport: Transport
  readonly #admit: DriverInit['admit']
  readonly #setup: Setup
  readonly #timer: RoundTimer
  readonly #budget = new FrameBudget()
  readonly #locating = new Set<string>()
  #readAttribute: (() => number) | undefined
  #searchTimer: ReturnType<typeof setInterval> | undefined
  /** One object for each time that the slicer is started, so that work left over from an earlier one is ignored. */
  #run: { unlisten: () => void } | undefined

  constructor ({ settings, transport, seeds, attribute, admit, random = Math.random }: DriverInit) {
    super()
    this.#transport = transport
    this.#admit = admit
    this.#setup = setupOf(settings)
    this.#timer = new RoundTimer(settings.period, (elapsed, suspended) => { this.#round(elapsed, suspended) })
    this.#readAttribute = typeof attribute === 'function' ? attribute : undefined
    this.machine = new Machine(settings, firstAttribute(attribute), {
      id: transport.id,
      random,
      seeds,
      addresses: () => transport.addresses().filter(address => isName(address, MAX_ADDRESS_LENGTH)).slice(0, MAX_ADDRESSES),
      admits: id => this.admits(id),
      send: (to, message) => { this.#send(to, message.channel, message) },
      locate: (seed) => { this.#locate(seed) },
      warn: (warning) => { this.warn(warning) }
    })
  }

  override setAttribute (value: number): void {
    super.setAttribute(value)
    this.#readAttribute = undefined
  }

  override async findPeers (options: FindPeersOptions): Promise<Array<FoundPeer<Id, Address>>> {
    if (this.running) this.#searchTimer ??= setInterval(() => { this.#searchSecond() }, 1000)
    return super.findPeers(options)
  }

  /** Called with each frame that is dropped as malformed, and each send that fails. */
  protected trace? (event: string, peer: string, cause: unknown): void

  protected afterRound? (): void

  protected get running (): boolean {
    return this.#run !== undefined
  }

  protected begin (): void {
    if (this.running) return
    this.#run = {
      unlisten: this.#transport.listen({
        receive: (from, channel, frame, inbound = true) => this.#receive(from, channel, frame, inbound),
        introduce: (peer) => { if (this.machine.admits(peer.id)) this.machine.membership.contacts.introduce(peer) }
      })
    }
    this.#timer.start(this.machine.random())
    this.machine.callContacts()
  }

  protected end (): void {
    const run = this.#run
    this.#run = undefined
    this.#timer.stop()
    this.#locating.clear()
    this.#stopSearchTimer()
    this.failWaits()
    run?.unlisten()
  }

  protected admits (id: string): boolean {
    try {
      const verdict: unknown = this.#admit === undefined || this.#admit(id)
      if (verdict instanceof Promise) {
        verdict.catch(() => {})
        throw new Error('it must not return a promise')
      }
      return Boolean(verdict)
    } catch (cause) {
      this.warn({ code: 'admit-failed', message: `admit failed, so peer ${id} is refused: ${reason(cause)}`, cause })
      return false
    }
  }

  protected warnOfMismatch (peer: string, how: string): void {
    this.warn({ code: 'peer-mismatch', message: `ignoring peer ${peer} and any like it: ${how}` }, how)
  }

  #round (elapsed: number, suspended: boolean): void {
    this.#budget.renew()
    if (suspended) this.machine.resume(Math.floor(elapsed))
    this.#refreshAttribute()
    this.machine.tick(elapsed)
    if (!this.fallback) this.clearWarning('fallback')
    this.#transport.retain?.(new Set(this.machine.membership.links?.all.map(({ id }) => id)))
    this.afterRound?.()
    this.publish()
  }

  #refreshAttribute (): void {
    if (this.#readAttribute === undefined) return
    try {
      this.machine.setAttribute(checkFinite('its result', this.#readAttribute()))
      this.clearWarning('attribute-failed')
    } catch (cause) {
      this.warn({ code: 'attribute-failed', message: `the attribute function failed, so ${this.attribute} stays: ${reason(cause)}`, cause })
    }
  }

  #searchSecond (): void {
    this.machine.finder.tick()
    if (!this.machine.finder.searching) this.#stopSearchTimer()
    this.publish()
  }

  #stopSearchTimer (): void {
    clearInterval(this.#searchTimer)
    this.#searchTimer = undefined
  }

  #receive (from: string, channel: Channel, frame: Uint8Array, inbound: boolean): boolean {
    // What queued up during a suspension is as stale as the node's own state.
    if (!this.running || this.#timer.suspended) return true
    this.traffic.bytesReceived += frame.length
    if (!this.machine.admits(from)) return this.#refuse(false)
    const verdict = this.#budget.spend(from, channel)
    if (verdict !== 'within') return this.#refuse(verdict === 'over')
    let decoded: Decoded
    try {
      decoded = decode(from, channel, frame)
    } catch (cause) {
      this.trace?.('refused a frame from', from, cause)
      return this.#refuse(false)
    }
    const { setup, message } = decoded
    const how = difference(this.#setup, setup)
    if (how !== undefined) {
      this.warnOfMismatch(from, how)
      this.machine.shun(from)
      if (message !== undefined) this.#send(caller(from), channel, undefined)
    } else if (message !== undefined) {
      this.machine.receive(from, message, inbound)
    }
    this.publish()
    return true
  }

  #refuse (stayConnected: boolean): boolean {
    this.machine.counters.refused++
    return stayConnected
  }

  #send (to: Peer, channel: Channel, message: Message | undefined): void {
    const frame = encode(this.#setup, message)
    const reply = message === undefined || (message.channel !== 'upd' && message.reply)
    this.#later(async () => {
      // `admit` may have changed its mind since the peer entered the view.
      if (!this.machine.admits(to.id)) throw new Error('not admitted')
      await this.#transport.send(to, channel, frame, reply)
      this.traffic.bytesSent += frame.length
    }, () => {}, (cause) => {
      this.trace?.('could not send to', to.id, cause)
      // A caller that has hung up may well be alive.
      if (!reply) this.machine.unreachable(to.id, channel)
    })
  }

  #locate (seed: string): void {
    if (this.#locating.has(seed)) return
    this.#locating.add(seed)
    this.#later(async () => this.#transport.locate ? this.#transport.locate(seed) : { id: seed, addresses: [seed] }, (peer) => {
      this.#locating.delete(seed)
      if (peer !== undefined) this.machine.join(peer)
    }, (cause) => {
      this.#locating.delete(seed)
      this.trace?.('could not reach', seed, cause)
    })
  }

  /** Does IO after the machine's step has ended, so that a transport that delivers at once cannot enter it twice. */
  #later<T> (task: () => Promise<T>, done: (result: T) => void, failed: (cause: unknown) => void): void {
    const run = this.#run
    const step = <A> (action: (argument: A) => void) => (argument: A): void => {
      if (run !== this.#run) return
      action(argument)
      this.publish()
    }
    queueMicrotask(() => {
      if (run === this.#run) task().then(step(done), step(failed))
    })
  }
}

function firstAttribute (attribute: SlicerOptions['attribute']): number {
  if (typeof attribute !== 'function') return checkFinite('attribute', attribute)
  let value: unknown
  try {
    value = attribute()
  } catch (cause) {
    value = `an error: ${reason(cause)}`
  }
  // There is no last good value to keep yet.
  if (!Number.isFinite(value)) throw new InvalidOptionError('attribute', 'a function whose first result is a finite number', value)
  return checkFinite('attribute', value)
}
