import { isRefusal, reason } from '../api/errors.ts'
import type { SlicerOptions, SlicerWarning } from '../api/slicer.ts'
import type { Channel, Peer, Transport } from '../api/transport.ts'
import { caller } from '../model/context.ts'
import { isName, MAX_ADDRESS_LENGTH, MAX_ADDRESSES } from '../model/limits.ts'
import { carrierOf, isReply, type Message } from '../model/messages.ts'
import type { Random } from '../model/random.ts'
import type { Settings } from '../model/settings.ts'
import { decode, type Decoded } from '../wire/decode.ts'
import { encode } from '../wire/encode.ts'
import { difference, type Setup, setupOf } from '../wire/setup.ts'
import { BeatTimer } from './beat-timer.ts'
import { type AnyMachine, createMachine } from './create-machine.ts'
import { FrameBudget } from './frame-budget.ts'
import { LiveSlicer, type Owner, type Present } from './live-slicer.ts'
import { Machine } from './machine.ts'
import { notaryOf } from './notary.ts'
import { RoundTimer } from './round-timer.ts'
import { SeedWatch } from './seed-watch.ts'
import { Warnings } from './warnings.ts'

const SECOND = 1000

/** What a frame shows of its sender's set-up. */
export interface Heard {
  /** The fingerprint of its partition; undefined if it runs another algorithm, and so is in another network. */
  readonly partition: number | undefined
  readonly firstRevision: boolean
  readonly observer: boolean
}

export interface DriverInit<Id, Address> extends Pick<SlicerOptions, 'attribute' | 'admit'> {
  settings: Settings
  transport: Transport
  seeds: readonly string[]
  /** Whether the transport finds peers by itself. */
  discovers?: boolean
  present: Present<Id, Address>
  log (warning: SlicerWarning): void
  random?: Random
  /** Called with each frame that is dropped as malformed, and each send that fails. */
  trace? (event: string, peer: string, cause: unknown): void
  /** Called with each well-formed frame. */
  heard? (peer: string, heard: Heard): void
  afterRound? (): void
}

/** Runs a machine on a transport and a clock, and keeps its slicer up to date. */
export class Driver<Id, Address> implements Owner<Id, Address> {
  readonly machine: AnyMachine
  readonly slicer: LiveSlicer<Id, Address>
  readonly warnings: Warnings
  readonly present: Present<Id, Address>
  readonly traffic = { bytesSent: 0, bytesReceived: 0 }
  readonly #init: DriverInit<Id, Address>
  readonly #timer: RoundTimer
  readonly #budget: FrameBudget
  readonly #seeds: SeedWatch
  /** For each peer, the requests that the transport has yet to get out. */
  readonly #sending = new Map<string, number>()
  readonly #locating = new Set<string>()
  readonly #beats = new BeatTimer(() => { this.#beat() }, () => this.running && !this.suspended)
  #addresses: readonly string[] = []
  /** While the roles are being put down for a stop. */
  #stopping: Promise<void> | undefined
  /** While the node says farewell, which cannot wait for a microtask. */
  #leaving = false
  #searchTimer: ReturnType<typeof setInterval> | undefined
  /** One object for each time that the slicer is started, so that work left over from an earlier one is ignored. */
  #run: { unlisten: () => void } | undefined

  constructor (init: DriverInit<Id, Address>) {
    const { settings, transport, seeds, attribute, random = Math.random } = init
    this.#init = init
    this.#timer = new RoundTimer(settings.period, (elapsed) => { this.#round(elapsed) })
    this.#budget = new FrameBudget(settings.period)
    this.present = init.present
    this.warnings = new Warnings(init.log)
    this.#seeds = new SeedWatch(settings.period, this.warnings)
    this.machine = createMachine(settings, attribute, {
      id: transport.id,
      random,
      seeds,
      discovers: init.discovers,
      warnings: this.warnings,
      notary: notaryOf(transport, this.warnings, action => this.#asStep(action)),
      addresses: () => this.#readAddresses(),
      admits: id => this.admits(id),
      send: (to, message) => { this.#send(to, carrierOf(message), message) },
      isSending: id => this.#sending.has(id),
      maxLinks: transport.maxLinks?.bind(transport),
      locate: (seed) => { this.#locate(seed) },
      requestBeat: () => { this.#beats.request() }
    })
    this.slicer = new LiveSlicer(this)
  }

  get running (): boolean {
    return this.#run !== undefined
  }

  get suspended (): boolean {
    return this.#timer.suspended
  }

  start (): void {
    this.#stopping = undefined
    this.slicer.stay()
    if (this.running) return
    const unlisten = this.#init.transport.listen({
      receive: (from, channel, frame, inbound = true) => this.#receive(from, channel, frame, inbound),
      introduce: (peer) => { this.machine.introduce(peer) },
      refusedBy: (id) => { this.#warnOfRefusal(id) }
    })
    this.#run = { unlisten }
    this.#timer.start(this.machine.random())
    this.#beats.resume()
    if (this.machine.hasAttribute) this.machine.callContacts()
    this.warnings.flush()
  }

  /** Puts the roles down, and then says farewell. Without any at work, all is done before this returns. */
  async stop (): Promise<void> {
    const stopping = this.#stopping ??= this.slicer.putDown()
    if (stopping !== undefined) await stopping
    if (this.#stopping === stopping) this.#halt()
  }

  /** Until its number has been measured, a node is counted but not available. */
  setMeasured (measured: boolean): void {
    if (this.machine instanceof Machine) this.machine.bearing.set('unmeasured', !measured)
    this.slicer.publishSoon()
  }

  #halt (): void {
    this.#stopping = undefined
    const run = this.#run
    this.#run = undefined
    if (run !== undefined) this.#leave()
    this.#timer.stop()
    this.#beats.stop()
    this.#locating.clear()
    this.#sending.clear()
    this.#stopSearchTimer()
    this.slicer.publishStop()
    run?.unlisten()
  }

  /** Asks the application's `admit`. One that fails refuses the peer. */
  admits (id: string): boolean {
    const { admit } = this.#init
    try {
      const verdict: unknown = admit === undefined || admit(id)
      if (verdict instanceof Promise) {
        verdict.catch(() => {})
        throw new Error('it must not return a promise')
      }
      return Boolean(verdict)
    } catch (cause) {
      const message = `admit failed, so peer ${id} is refused: ${reason(cause)}`
      this.warnings.raise({ code: 'admit-failed', message, cause })
      return false
    }
  }

  /** The peer does not speak this slicing's protocols. */
  shun (id: string): void {
    this.machine.shun(id)
  }

  warnOfMismatch (peer: string, how: string): void {
    this.#seeds.dismiss(peer)
    this.warnings.raise({ code: 'peer-mismatch', message: `ignoring peer ${peer} and any like it: ${how}` }, how)
  }

  searchBegun (): void {
    this.#searchTimer ??= setInterval(() => {
      this.machine.finder.tick()
      if (!this.machine.finder.searching) this.#stopSearchTimer()
      this.slicer.publish()
    }, SECOND)
  }

  #warnOfRefusal (peer: string): void {
    const message = `peer ${peer} does not admit this node. Its admit option must accept the id ${this.machine.id}, `
      + 'and if it has a swarm key, this node needs the same'
    this.warnings.raise({ code: 'not-admitted', message })
  }

  #leave (): void {
    this.#leaving = true
    this.machine.leave()
    this.#leaving = false
  }

  #beat (): void {
    this.machine.beat()
    this.slicer.publish()
  }

  #readAddresses (): readonly string[] {
    try {
      const usable = this.#init.transport.addresses().filter(text => isName(text, MAX_ADDRESS_LENGTH))
      this.#addresses = usable.slice(0, MAX_ADDRESSES)
    } catch (cause) {
      const message = `the transport could not tell this node's addresses, so the last ones stay: ${reason(cause)}`
      this.warnings.raise({ code: 'addresses-failed', message, cause })
    }
    return this.#addresses
  }

  #stopSearchTimer (): void {
    clearInterval(this.#searchTimer)
    this.#searchTimer = undefined
  }

  #round (elapsed: number): void {
    const { machine, suspended } = this
    this.#budget.renew()
    if (machine instanceof Machine) machine.bearing.set('dormant', this.#timer.throttled)
    if (suspended) {
      machine.resume(Math.floor(elapsed))
    } else {
      this.#beats.resume()
      machine.tick(elapsed)
      this.#seeds.check(machine.alone)
    }
    this.#init.transport.retain?.(machine.partners)
    this.#init.afterRound?.()
    this.slicer.publish()
  }

  /** @returns whether to stay connected */
  #receive (from: string, channel: Channel, frame: Uint8Array, inbound: boolean): boolean {
    this.#timer.nudge()
    this.#beats.nudge()
    // What queued up during a suspension is as stale as the node's own state.
    if (!this.running || this.suspended || !this.machine.hasAttribute) return true
    this.traffic.bytesReceived += frame.length
    this.#seeds.heard(from)
    // Until it is decoded, a frame on riffle's channel may be the roster's, which has the larger budget.
    const kind = channel === 'riffle' ? 'roster' : channel
    const verdict = this.machine.admits(from) ? this.#budget.spend(from, kind) : 'not admitted'
    const decoded = verdict === 'within' ? this.#decode(from, channel, frame) : undefined
    const isRiffle = channel === 'riffle' && decoded?.message?.channel !== 'roster'
    if (decoded === undefined || (isRiffle && this.#budget.spend(from, 'riffle') !== 'within')) {
      this.machine.counters.refused++
      return verdict === 'over' || decoded !== undefined
    }
    this.#handle(from, channel, decoded, inbound)
    this.slicer.publish()
    return true
  }

  #decode (from: string, channel: Channel, frame: Uint8Array): Decoded | undefined {
    try {
      return decode(from, channel, frame)
    } catch (cause) {
      this.#init.trace?.('refused a frame from', from, cause)
      return undefined
    }
  }

  #handle (from: string, channel: Channel, { setup, message }: Decoded, inbound: boolean): void {
    const ours = setupOf(this.machine.settings)
    const how = difference(ours, setup)
    this.#init.heard?.(from, {
      partition: setup.algorithm === ours.algorithm ? setup.partition : undefined,
      firstRevision: message?.revision === undefined,
      observer: message?.observer === true
    })
    // Ranks do not depend on the partition, but a peer of the first revision will not talk across a difference.
    const cooperates = setup.algorithm === ours.algorithm && message?.revision !== undefined
    if (how === undefined || cooperates) {
      if (message !== undefined) this.machine.receive(from, message, inbound, setup.partition)
      if (message !== undefined && how !== undefined) this.#noteOtherPartition(from, setup, message)
      return
    }
    this.warnOfMismatch(from, how)
    this.machine.shun(from)
    if (message !== undefined) this.#send(caller(from), channel, undefined)
  }

  #noteOtherPartition (peer: string, setup: Setup, message: Message): void {
    const { settings } = this.machine
    const how = difference(setupOf(settings), setup)
    // An observer's slices concern nobody else. One that learns them fails only where a summary comes without any.
    const untold = message.channel === 'riffle' && message.summary !== undefined && message.slices === undefined
    const yetToLearn = settings.learnsSlices && !untold
    if (how === undefined || message.observer === true || yetToLearn) return
    const text = `peer ${peer} slices differently: ${how}. Ranks are shared, but each node keeps its own slices`
    this.warnings.raise({ code: 'peer-mismatch', message: text }, `gossiping although ${how}`)
  }

  #send (to: Peer, channel: Channel, message: Message | undefined): void {
    const frame = encode(setupOf(this.machine.settings), message)
    const reply = message === undefined || isReply(message)
    const send = async (): Promise<void> => {
      // `admit` may have changed its mind since the peer entered the view.
      if (!this.machine.admits(to.id)) throw new Error('not admitted')
      await this.#init.transport.send(to, channel, frame, reply)
      this.traffic.bytesSent += frame.length
    }
    if (!this.running) {
      if (this.#leaving) send().catch(() => {})
      return
    }
    if (!reply) this.#countSending(to.id, 1)
    // A caller that has hung up may well be alive, so only the fate of a request says anything of the peer.
    this.#later(send, () => { if (!reply) this.#countSending(to.id, -1) }, (cause) => {
      this.#init.trace?.('could not send to', to.id, cause)
      if (!reply) this.#requestFailed(to.id, channel, cause)
    })
    if (!reply && channel === 'shuffle') this.#seeds.asked(to.id)
  }

  #requestFailed (id: string, channel: Channel, cause: unknown): void {
    this.#countSending(id, -1)
    this.#seeds.failedToAsk(id, cause)
    this.machine.unreachable(id, channel)
    if (isRefusal(cause)) this.machine.refused(id)
  }

  #countSending (id: string, change: number): void {
    const count = (this.#sending.get(id) ?? 0) + change
    if (count > 0) this.#sending.set(id, count)
    else this.#sending.delete(id)
  }

  #locate (seed: string): void {
    if (this.#locating.has(seed)) return
    this.#locating.add(seed)
    const { transport } = this.#init
    const locate = async (): Promise<Peer | undefined> =>
      transport.locate === undefined ? { id: seed, addresses: [seed] } : transport.locate(seed)
    this.#later(locate, (peer) => {
      this.#locating.delete(seed)
      this.#seeds.located(seed, peer?.id)
      if (peer !== undefined) this.machine.join(peer, seed)
    }, (cause) => {
      this.#locating.delete(seed)
      this.#seeds.failed(seed, cause)
      this.#init.trace?.('could not reach', seed, cause)
    })
  }

  /** Does IO after the machine's step has ended, so that a transport that delivers at once cannot enter it twice. */
  #later<T> (task: () => Promise<T>, done: (result: T) => void, failed: (cause: unknown) => void): void {
    const run = this.#run
    const [onDone, onFailed] = [this.#asStep(done), this.#asStep(failed)]
    queueMicrotask(() => {
      if (run === this.#run) task().then(onDone, onFailed)
    })
  }

  /** The callback is ignored once the slicer has stopped, even if it has started again. */
  #asStep<T> (action: (result: T) => void): (result: T) => void {
    const run = this.#run
    return (result) => {
      if (run !== this.#run) return
      action(result)
      this.slicer.publish()
    }
  }
}
