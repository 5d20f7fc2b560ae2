import type { Labels, Slice } from '@p2p-slicer/core'
import { checkOptions, pick, type Random } from '@p2p-slicer/core/internal/simulator'
import { seededRandom } from '../../packages/sim/dist/random.js'
import { checkScenario } from '../../packages/sim/dist/scenario.js'
import type { SimNode, Traits } from '../../packages/sim/dist/sim-node.js'
import { World } from '../../packages/sim/dist/world.js'
import { Crew } from './crew.ts'
import type { Event, Slices, Story } from './story.ts'
import type { Facts } from './truth.ts'

const FIRST_SEED = 'n0'
/** Every fourth node watches this many peers of the top slice. */
export const WATCHED = 2
const TROUBLES: ReadonlyArray<Event['kind']> = [
  'crash', 'silent crash', 'mass crash', 'restart', 'quick restarts', 'split', 'heal', 'loss', 'slices'
]

/** Acts a story's events out in a simulated world. */
export class Stage {
  readonly world: World
  /** The nodes that were told one slice twice in a row. */
  readonly toldTwice: string[] = []
  /** The ids that each watcher was last told. */
  readonly watched = new Map<SimNode, string[]>()
  readonly crew: Crew | undefined
  slices: Slices
  /** The last round in which the network was split, lost messages, or had a crash or another change of its ground. */
  troubledIn = -Infinity
  readonly #random: Random
  readonly #gone: Traits[] = []
  readonly #drained = new Set<SimNode>()
  #split = false
  #born = 0

  /** @param started - told as each task starts */
  constructor ({ seed, slices, latency, script }: Story, started: (node: SimNode) => void) {
    this.crew = script && new Crew(script, started)
    this.world = new World(checkScenario({ seed, slices, latency, nodes: 2 }), false)
    this.#random = seededRandom(~seed)
    this.slices = slices
    this.#join(0, true)
  }

  get troubled (): boolean {
    return this.#split || this.world.network.loss > 0
  }

  /** What the story itself has given the nodes, and the slices that they have been told. */
  get facts (): Facts[] {
    return this.world.nodes.map(node => ({
      id: node.id,
      attribute: node.trueAttribute,
      dialable: node.traits.dialable,
      available: !this.#drained.has(node),
      labels: node.slicer.labels,
      told: node.slicer.slice?.index
    }))
  }

  act (event: Event): void {
    const { world } = this
    const { nodes } = world
    const at = 'who' in event ? Math.floor(event.who * nodes.length) : 0
    const node = nodes.at(at)
    const some = (share: number): SimNode[] => [...nodes, ...nodes].slice(at, at + Math.ceil(share * nodes.length))
    if (TROUBLES.includes(event.kind)) this.troubledIn = world.round
    switch (event.kind) {
      case 'join': return this.#join(event.attribute, event.dialable, event.labels)
      case 'leave': return this.#remove(node, { graceful: true })
      case 'crash': return this.#remove(node, {})
      case 'silent crash': return this.#remove(node, { silent: true })
      case 'mass crash': return some(event.share).forEach((each) => { this.#remove(each, { silent: true }) })
      case 'restart': case 'quick restarts':
        this.#remove(node, {})
        return this.#revive(-1)
      case 'return': return this.#revive(Math.floor(event.who * this.#gone.length))
      case 'attribute': return node?.slicer.setAttribute(event.attribute)
      case 'labels': return node?.slicer.setLabels(event.labels)
      case 'drain': return this.#setAvailable(node, false)
      case 'undrain': return this.#setAvailable([...this.#drained].at(0), true)
      case 'fail': return pick([...this.crew?.atWork.values() ?? []], () => event.who)?.(new Error('it was told to'))
      case 'trade': return this.#trade(some(2 / nodes.length))
      case 'slices': return this.#repartition(event.slices)
      case 'split': return this.#cut(some(event.share))
      case 'heal': return this.#cut([])
      case 'loss':
        world.network.loss = event.loss
        return
      case 'delay': world.network.latency = event.latency
    }
  }

  /** Ends all faults, and leaves every node a way in and some company. Call it again after each round. */
  calmDown (): void {
    if (this.troubled) this.troubledIn = this.world.round
    this.#cut([])
    this.world.network.loss = 0
    const seed = this.#gone.findIndex(({ id }) => id === FIRST_SEED)
    if (seed >= 0) this.#revive(seed)
    if (this.world.nodes.length < 2) this.#join(1, true)
  }

  #cut (side: readonly SimNode[]): void {
    this.#split = side.length > 0
    this.world.split(side)
  }

  #setAvailable (node: SimNode | undefined, available: boolean): void {
    if (node === undefined) return
    if (available) this.#drained.delete(node)
    else this.#drained.add(node)
    void node.slicer.setAvailable(available)
  }

  #join (attribute: number, dialable: boolean, labels?: Labels): void {
    const settings = checkOptions({ attribute: 0, labels })
    const id = `n${this.#born++}`
    this.#start({ id, attribute, dialable, settings, liar: false, seeds: [], phase: this.#random() })
  }

  #start (traits: Traits): void {
    const other = pick(this.world.nodes.filter(node => node.traits.dialable), this.#random)
    const seeds = [...new Set([other?.id ?? FIRST_SEED, FIRST_SEED])].filter(id => id !== traits.id)
    // The first seed is started without any, as real ones are.
    const known = traits.id === FIRST_SEED ? [] : seeds
    const settings = checkOptions({ attribute: 0, slices: this.slices, labels: traits.settings?.labels })
    const node = this.world.start({ ...traits, seeds: known, settings })
    let told: Slice | undefined
    node.slicer.onSliceChange(({ slice }) => {
      if (slice === told) this.toldTwice.push(node.id)
      told = slice
    })
    this.crew?.hire(node)
    if (this.world.nodes.length % 4 === 2) this.#watchTop(node)
  }

  #watchTop (node: SimNode): void {
    this.watched.set(node, [])
    const query = { slice: 'top', count: WATCHED, includeSelf: true, includeUndialable: true }
    node.slicer.watchPeers(query, ({ peers }) => { this.watched.set(node, peers.map(({ id }) => id)) })
  }

  #remove (node: SimNode | undefined, options: { graceful?: boolean, silent?: boolean }): void {
    if (node === undefined) return
    if (!this.#gone.some(({ id }) => id === node.id)) this.#gone.push(node.nextLife)
    this.#drained.delete(node)
    this.world.remove(node, options)
  }

  #revive (place: number): void {
    // One that is still putting its role down cannot come back yet.
    if (this.world.network.nodes.has(this.#gone.at(place)?.id ?? '')) return
    for (const traits of this.#gone.splice(place, 1)) this.#start(traits)
  }

  #trade (pair: readonly SimNode[]): void {
    const attributes = pair.map(({ trueAttribute }) => trueAttribute).reverse()
    pair.forEach(({ slicer }, i) => { slicer.setAttribute(attributes[i]) })
  }

  #repartition (slices: Slices): void {
    this.slices = slices
    for (const { slicer } of this.world.nodes) slicer.setSlices(slices)
  }
}
