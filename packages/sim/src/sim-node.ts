import type { Peer, Slice, Slicer, SlicerOptions } from '@p2p-slicer/core'
import {
  type AnyMachine, createMachine, type Descriptor, type Environment, FrameBudget, LiveSlicer, Machine, type Message,
  presentAsText, type Random, type Settings, Warnings
} from '@p2p-slicer/core/internal/simulator'
import type { SimulatedNode } from './api.ts'
import type { Liar } from './liar/liar.ts'
import { notaryFor } from './notary.ts'

/** What a node needs of the world. */
export interface Surroundings extends Pick<Environment, 'newTally'> {
  readonly settings: Settings
  readonly random: Random
  post (from: SimNode, to: Peer, message: Message): void
  locate (node: SimNode, seed: string): void
  requestBeat (node: SimNode): void
  /** Where views are drawn uniformly, in place of shuffles. */
  readonly drawView: ((node: SimNode) => Descriptor[]) | undefined
}

export interface Traits {
  readonly id: string
  readonly attribute: SlicerOptions['attribute']
  readonly seeds: readonly string[]
  readonly dialable: boolean
  readonly liar: boolean
  /** Where they differ from those of the other nodes. */
  readonly settings?: Settings
  /** When in a round it ticks, where nodes run out of step. */
  readonly phase: number
}

/** As long as a typical TCP multiaddr, so that byte counts are realistic. */
const ADDRESSES = ['/ip4/192.0.2.100/tcp/4001']
const NO_ADDRESSES: readonly string[] = []

/** One machine, and what the world knows of it. */
export class SimNode implements SimulatedNode {
  readonly id: string
  readonly traits: Traits
  readonly machine: AnyMachine
  readonly budget: FrameBudget
  readonly traffic = { bytesSent: 0, bytesReceived: 0 }
  /** Where it cannot be dialled: the peers that it has connected to, with the round of last use. */
  readonly connections: Map<SimNode, number> | undefined
  readonly present: typeof presentAsText = presentAsText
  /** Only a node that an application is watching logs its warnings. */
  readonly warnings = new Warnings(({ message }) => {
    if (this.#slicer !== undefined) console.warn(`p2p-slicer: ${message}`)
  })

  running = true
  /** What forges its messages, if it lies. */
  liar: Liar | undefined
  /** Which side of a split it is on. */
  side = 0
  /** Changes of slice since the world last counted them. */
  changes = 0
  /** Its true place from 0 among that many on its side, and its true key when that was found. */
  place = 0
  among = 1
  placedKey: Machine['key']
  /** The latest noisy reading, and the value beneath it. */
  #noisy: { readonly reading: number, readonly beneath: number } | undefined
  #told: Slice | undefined
  #slicer: LiveSlicer<string, string> | undefined

  constructor (traits: Traits, world: Surroundings) {
    const { drawView } = world
    const settings = traits.settings ?? world.settings
    this.id = traits.id
    this.traits = traits
    this.budget = new FrameBudget(settings.period)
    this.connections = traits.dialable ? undefined : new Map()
    const environment: Environment = {
      id: traits.id,
      random: world.random,
      seeds: traits.seeds,
      // Like a host behind a NAT, a node that cannot be dialled does not know it, unless seats depend on that.
      addresses: () => traits.dialable || !this.machine.settings.partition.dialable ? ADDRESSES : NO_ADDRESSES,
      admits: () => true,
      send: (to, honest) => {
        const message = this.liar === undefined ? honest : this.liar.forge(to.id, honest)
        if (message !== undefined && this.running) world.post(this, to, message)
      },
      locate: (seed) => { world.locate(this, seed) },
      requestBeat: () => { world.requestBeat(this) },
      warnings: this.warnings,
      notary: notaryFor(traits.id),
      newTally: world.newTally,
      drawView: drawView && (() => drawView(this))
    }
    this.machine = createMachine(settings, traits.attribute, environment)
    this.placedKey = this.machine.key
  }

  /** Made on first use, as most nodes of a large run never need one. */
  get slicer (): Slicer {
    if (this.#slicer === undefined) {
      this.#slicer = new LiveSlicer(this)
      this.#slicer.publish()
    }
    return this.#slicer
  }

  get observer (): boolean {
    return this.machine.settings.observer
  }

  /** The attribute without noise or smoothing. */
  get trueAttribute (): number {
    const reading = this.machine instanceof Machine ? this.machine.reading : 0
    return reading === this.#noisy?.reading ? this.#noisy.beneath : reading
  }

  /** Gives the machine a reading that is off by that share. */
  misread (error: number): void {
    const beneath = this.trueAttribute
    const reading = beneath * (1 + error) + 0
    if (!Number.isFinite(reading)) return
    this.#noisy = { reading, beneath }
    this.machine.setAttribute(reading)
  }

  /** Call after each step of the machine. */
  stepped (): void {
    const { slice } = this.machine
    if (slice !== this.#told) this.changes++
    this.#told = slice
    this.#slicer?.publish()
  }

  /** What it would start with again. */
  get nextLife (): Traits {
    const attribute = this.machine instanceof Machine ? this.machine.attributeFunction : undefined
    return { ...this.traits, attribute: attribute ?? this.trueAttribute, settings: this.machine.settings }
  }

  /** Begins a stop in good order. @returns a promise for the end of its roles, if any is at work */
  putDown (): Promise<void> | undefined {
    return this.#slicer?.putDown()
  }

  crash (): void {
    this.running = false
    this.#slicer?.publishStop()
  }
}
