import { InvalidOptionError, type Slice, type SlicerOptions } from '@p2p-slicer/core'
import {
  checkBoolean, checkInteger, checkKeys, checkOptions, type Descriptor, draw, Machine, pick, type Random, type Settings
} from '@p2p-slicer/core/internal/simulator'
import type { AddOptions, RemoveOptions, RoundMeasures, SimulatedNode, Simulation } from './api.ts'
import { attributeSource } from './attributes.ts'
import { above, type Turnover, turnover } from './churn.ts'
import { Liar } from './liar/liar.ts'
import { measure } from './measures.ts'
import { Network } from './network.ts'
import { drawNormal, seededRandom } from './random.ts'
import { checkAttribute, type Scenario } from './scenario.ts'
import { SimNode, type Surroundings, type Traits } from './sim-node.ts'
import { SliverTally } from './sliver.ts'
import type { Stay, Trace } from './trace.ts'
import { Truth } from './truth.ts'

const JOIN_ROUNDS = 10
/** That of a libp2p peer id, so that byte counts are realistic. */
const ID_LENGTH = 52
const SEEDS_PER_NEWCOMER = 2

type Attribute = SlicerOptions['attribute']

/** Holds the nodes and the truth. A node learns of others only through its first view or seed, and through messages. */
export class World implements Simulation {
  round = 0
  readonly network: Network
  readonly #scenario: Scenario
  readonly #surroundings: Surroundings
  /** The population has its own stream, so one seed gives every algorithm the same nodes and churn. */
  readonly #fate: Random
  readonly #nextAttribute: () => Attribute
  readonly #truth = new Truth()
  #nodes: SimNode[] = []
  #observers: SimNode[] = []
  #dialable: SimNode[] = []
  #joins: Array<() => void> = []
  /** For each node of a trace, its latest life. */
  readonly #traced = new Map<Stay['node'], SimNode>()
  #born = 0

  /** @param populated - false for a world whose nodes are all started by hand */
  constructor (scenario: Scenario, populated = true) {
    const { options, settings, attributes, trace } = scenario
    const random = seededRandom(options.seed ^ 0x5bd1e995)
    this.#scenario = scenario
    this.#fate = seededRandom(options.seed)
    this.#nextAttribute = attributeSource(attributes, this.#fate)
    this.network = new Network(scenario, random)
    this.#surroundings = {
      settings,
      random,
      post: (from, to, message) => { this.network.post(from, to, message) },
      locate: (node, id) => this.#joins.push(() => { if (node.running) node.machine.join({ id, addresses: [id] }) }),
      requestBeat: (node) => { this.network.requestBeat(node) },
      drawView: options.sampler === 'uniform' ? node => this.#drawView(node) : undefined,
      newTally: options.algorithm === 'sliver' ? () => new SliverTally(options.expiry) : undefined
    }
    if (!populated) return
    if (options.join === 'seed') {
      this.#create(this.#nextAttribute(), [])
      return
    }
    for (const stay of trace?.arrivalsAt(1) ?? []) this.#arrive(stay, [])
    while (this.#born < options.nodes) this.#create(this.#nextAttribute(), [])
    for (const node of this.#nodes) node.machine.membership.view.replace(this.#drawView(node))
  }

  get nodes (): readonly SimNode[] {
    return [...this.#nodes, ...this.#observers]
  }

  step (): RoundMeasures {
    const { options, trace } = this.#scenario
    this.round++
    if (trace !== undefined && this.round > 1) this.#replay(trace)
    if (options.join === 'seed' && this.round <= JOIN_ROUNDS) {
      const seeds = this.#nodes.slice(0, 1).map(({ id }) => id)
      while (this.#born < options.nodes * this.round / JOIN_ROUNDS) this.#create(this.#nextAttribute(), seeds)
    }
    const change = turnover(options.churn, this.round, options.nodes)
    if (change !== undefined && change.count > 0) this.#turnOver(change)
    if (this.round === options.split?.from) this.split(this.#sort().slice(this.#nodes.length >> 1))
    if (this.round === options.split?.until) this.split([])
    if (options.noise > 0) for (const node of this.#nodes) node.misread(options.noise * drawNormal(this.#fate))
    for (const join of this.#joins.splice(0)) join()
    const traffic = this.network.runRound(this.#nodes.concat(this.#observers))
    this.#sort()
    return { round: this.round, ...measure(this.#nodes, this.#truth), ...traffic }
  }

  async run (rounds: number): Promise<RoundMeasures[]> {
    const measures: RoundMeasures[] = []
    checkInteger('rounds', rounds, 0, Number.MAX_SAFE_INTEGER)
    await settle()
    while (measures.length < rounds) {
      measures.push(this.step())
      await settle()
    }
    return measures
  }

  add (attribute: Attribute, options: AddOptions = {}): SimulatedNode {
    checkKeys('the options', options, ['labels', 'observer', 'available'])
    const { settings: shared, options: { slices } } = this.#scenario
    const { algorithm } = shared
    const { observer, labels, available } = checkOptions({ ...options, algorithm, slices, attribute: 0 })
    const settings = { ...shared, observer, labels, available }
    const seeds = this.#drawSeeds()
    return this.#create(observer ? 0 : checkAttribute('attribute', attribute), seeds, settings)
  }

  remove (node: SimulatedNode, options: RemoveOptions = {}): void {
    const own = this.#own(node)
    const { graceful, silent } = this.#checkRemoval(options)
    const stopping = graceful ? own.putDown() : undefined
    if (stopping === undefined) this.#end(own, graceful, silent)
    else void stopping.then(() => { this.#end(own, true, silent) })
  }

  restart (node: SimulatedNode, options: RemoveOptions = {}): SimulatedNode {
    const { graceful, silent } = this.#checkRemoval(options)
    if (!(node instanceof SimNode) || (this.network.nodes.get(node.id) ?? node) !== node) {
      throw new InvalidOptionError('node', 'the latest life of a node of this simulation', node)
    }
    this.#end(node, graceful, silent)
    return this.start({ ...node.nextLife, seeds: this.#drawSeeds() })
  }

  /** Cuts these nodes off from the others. Without any, it heals a split. */
  split (side: readonly SimulatedNode[]): void {
    const cut = side.map(node => this.#own(node))
    for (const node of this.nodes) node.side = 0
    for (const node of cut) node.side = 1
    this.#truth.regroup()
  }

  /** Starts a node with these traits, which may be those of one that has gone. It is on the side of its first seed. */
  start (traits: Traits): SimNode {
    const node = new SimNode(traits, this.#surroundings)
    if (traits.liar && node.machine instanceof Machine) node.liar = this.#newLiar(node, node.machine)
    node.side = this.network.nodes.get(traits.seeds[0])?.side ?? 0
    this.network.silent.delete(node.id)
    this.network.nodes.set(node.id, node)
    if (node.observer) {
      this.#observers.push(node)
      return node
    }
    this.#nodes.push(node)
    this.#truth.add(node)
    if (traits.dialable) this.#dialable.push(node)
    return node
  }

  trueSlice (node: SimulatedNode): Slice {
    const own = this.#own(node)
    if (own.observer) throw new InvalidOptionError('node', 'a member, as an observer is in no slice', node)
    this.#sort()
    return this.#truth.sliceOf(own)
  }

  #checkRemoval (options: RemoveOptions): Required<RemoveOptions> {
    checkKeys('the options', options, ['graceful', 'silent'])
    const graceful = checkBoolean('graceful', options.graceful ?? false)
    return { graceful, silent: checkBoolean('silent', options.silent ?? this.#scenario.options.silent) }
  }

  #end (node: SimNode, graceful: boolean, silent: boolean): void {
    if (!node.running) return
    if (graceful) node.machine.leave()
    this.#crash([node], silent)
  }

  #own (node: SimulatedNode): SimNode {
    const own = this.network.nodes.get(node?.id)
    if (own === undefined || own !== node) throw new InvalidOptionError('node', 'a live node of this simulation', node)
    return own
  }

  #sort (): readonly SimNode[] {
    return this.#truth.sort(this.#nodes)
  }

  #drawSeeds (): string[] {
    const seeds = Array.from({ length: SEEDS_PER_NEWCOMER }, () => pick(this.#dialable, this.#fate))
    return seeds.filter(seed => seed !== undefined).map(({ id }) => id)
  }

  #replay (trace: Trace): void {
    const leaving = trace.departuresAt(this.round).map(({ node }) => this.#traced.get(node) as SimNode)
    // An application may have removed some already.
    if (leaving.length > 0) this.#crash(leaving.filter(({ running }) => running))
    for (const stay of trace.arrivalsAt(this.round)) this.#arrive(stay, this.#drawSeeds())
  }

  /** A node that comes back has its old id and attribute, and remembers nothing. */
  #arrive ({ node, attribute }: Stay, seeds: readonly string[]): void {
    const earlier = this.#traced.get(node)?.traits
    const life = earlier === undefined
      ? this.#create(attribute ?? this.#nextAttribute(), seeds)
      : this.start({ ...earlier, attribute: attribute ?? earlier.attribute, seeds })
    this.#traced.set(node, life)
  }

  #create (attribute: Attribute, seeds: readonly string[], settings?: Settings): SimNode {
    const { dialOnly, liars } = this.#scenario.options
    const number = this.#born++
    const letters = Array.from({ length: ID_LENGTH / 4 }, () => this.#fate().toString(36).slice(2, 6))
    const id = interned(`node-${number}-${letters.join('')}`.slice(0, ID_LENGTH))
    const member = settings?.observer !== true
    const kind = { dialable: member && !isAmong(number, dialOnly), liar: member && isAmong(number, liars) }
    return this.start({ id, attribute, seeds, settings, ...kind, phase: this.#fate() })
  }

  #newLiar (node: SimNode, machine: Machine): Liar {
    return new Liar(machine, {
      random: this.#surroundings.random,
      pickPeer: () => pick(this.#dialable, this.#surroundings.random)?.machine.describe(),
      send: (to, message) => { this.network.post(node, to, message) }
    }, this.#scenario.options)
  }

  #crash (nodes: readonly SimNode[], silent = this.#scenario.options.silent): void {
    for (const node of nodes) {
      if (silent) this.network.silent.add(node.id)
      this.network.nodes.delete(node.id)
      node.crash()
    }
    this.#nodes = this.#nodes.filter(({ running }) => running)
    this.#observers = this.#observers.filter(({ running }) => running)
    this.#truth.dropCrashed()
    this.#dialable = this.#dialable.filter(({ running }) => running)
  }

  #turnOver ({ count, leaving, arriving }: Turnover): void {
    const sorted = this.#sort()
    let highest = sorted.at(-1)?.trueAttribute ?? 0
    if (leaving === 'any') this.#crash(draw([...sorted], count, this.#fate))
    else this.#crash(leaving === 'lowest' ? sorted.slice(0, count) : sorted.slice(-count))
    if (arriving === 'none') return
    for (let i = 0; i < count; i++) {
      highest = above(highest)
      const node = this.#create(arriving === 'any' ? this.#nextAttribute() : highest, [])
      node.machine.membership.view.replace(this.#drawView(node))
    }
  }

  #drawView (node: SimNode): Descriptor[] {
    const { random, settings } = this.#surroundings
    const size = Math.min(settings.viewSize, this.#dialable.length - Number(node.traits.dialable))
    const drawn: SimNode[] = []
    while (drawn.length < size) {
      const other = pick(this.#dialable, random) as SimNode
      if (other !== node && !drawn.includes(other)) drawn.push(other)
    }
    return drawn.map(({ machine }) => machine.describe())
  }
}

/** A timer fires only once all promises that can settle have. */
async function settle (): Promise<void> {
  await new Promise((resolve) => { setTimeout(resolve) })
}

/** The engine keeps one copy of each property name, and so compares such texts without reading them. */
function interned (text: string): string {
  return Object.keys({ [text]: true })[0]
}

/** Picks exactly that share of nodes, spread evenly over the order of birth, and never the first. */
function isAmong (number: number, share: number): boolean {
  return Math.floor((number + 1) * share + 1e-9) > Math.floor(number * share + 1e-9)
}
