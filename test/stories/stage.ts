import type { Slice } from '@p2p-slicer/core'
import { checkOptions, pick, type Random } from '@p2p-slicer/core/internal/simulator'
import { seededRandom } from '../../packages/sim/dist/random.js'
import { checkScenario } from '../../packages/sim/dist/scenario.js'
import type { SimNode, Traits } from '../../packages/sim/dist/sim-node.js'
import { World } from '../../packages/sim/dist/world.js'
import type { Event, Slices, Story } from './story.ts'

const FIRST_SEED = 'n0'
/** Every fourth node watches this many peers of the top slice. */
export const WATCHED = 2

/** Acts a story's events out in a simulated world. */
export class Stage {
  readonly world: World
  /** The nodes that were told one slice twice in a row. */
  readonly toldTwice: string[] = []
  /** The ids that each watcher was last told. */
  readonly watched = new Map<SimNode, string[]>()
  readonly #random: Random
  readonly #gone: Traits[] = []
  #slices: Slices
  #born = 0

  constructor ({ seed, slices, latency }: Story) {
    this.world = new World(checkScenario({ seed, slices, latency, nodes: 2 }), false)
    this.#random = seededRandom(~seed)
    this.#slices = slices
    this.#join(0, true)
  }

  act (event: Event): void {
    const { world } = this
    const { nodes } = world
    const at = 'who' in event ? Math.floor(event.who * nodes.length) : 0
    const node = nodes.at(at)
    const some = (share: number): SimNode[] => [...nodes, ...nodes].slice(at, at + Math.ceil(share * nodes.length))
    switch (event.kind) {
      case 'join': return this.#join(event.attribute, event.dialable)
      case 'leave': return this.#remove(node, { graceful: true })
      case 'crash': return this.#remove(node, {})
      case 'silent crash': return this.#remove(node, { silent: true })
      case 'mass crash': return some(event.share).forEach((each) => { this.#remove(each, { silent: true }) })
      case 'restart':
        this.#remove(node, {})
        return this.#revive(-1)
      case 'return': return this.#revive(Math.floor(event.who * this.#gone.length))
      case 'attribute': return node?.slicer.setAttribute(event.attribute)
      case 'trade': return this.#trade(some(2 / nodes.length))
      case 'slices': return this.#repartition(event.slices)
      case 'split': return world.split(some(event.share))
      case 'heal': return world.split([])
      case 'loss':
        world.network.loss = event.loss
        return
      case 'delay': world.network.latency = event.latency
    }
  }

  /** Ends all faults, and leaves every node a way in and some company. */
  calmDown (): void {
    this.world.split([])
    this.world.network.loss = 0
    const seed = this.#gone.findIndex(({ id }) => id === FIRST_SEED)
    if (seed >= 0) this.#revive(seed)
    if (this.world.nodes.length < 2) this.#join(1, true)
  }

  #join (attribute: number, dialable: boolean): void {
    this.#start({ id: `n${this.#born++}`, attribute, dialable, liar: false, seeds: [], phase: this.#random() })
  }

  #start (traits: Traits): void {
    const other = pick(this.world.nodes.filter(node => node.traits.dialable), this.#random)
    const seeds = [...new Set([other?.id ?? FIRST_SEED, FIRST_SEED])].filter(id => id !== traits.id)
    // The first seed is started without any, as real ones are.
    const known = traits.id === FIRST_SEED ? [] : seeds
    const settings = checkOptions({ attribute: 0, slices: this.#slices })
    const node = this.world.start({ ...traits, seeds: known, settings })
    let told: Slice | undefined
    node.slicer.onSliceChange(({ slice }) => {
      if (slice === told) this.toldTwice.push(node.id)
      told = slice
    })
    if (this.world.nodes.length % 4 === 2) this.#watchTop(node)
  }

  #watchTop (node: SimNode): void {
    this.watched.set(node, [])
    const query = { slice: 'top', count: WATCHED, includeSelf: true, includeUndialable: true }
    node.slicer.watchPeers(query, ({ peers }) => { this.watched.set(node, peers.map(({ id }) => id)) })
  }

  #remove (node: SimNode | undefined, options: { graceful?: boolean, silent?: boolean }): void {
    if (node === undefined) return
    this.#gone.push({ ...node.traits, attribute: node.trueAttribute })
    this.world.remove(node, options)
  }

  #revive (place: number): void {
    for (const traits of this.#gone.splice(place, 1)) this.#start(traits)
  }

  #trade (pair: readonly SimNode[]): void {
    const attributes = pair.map(({ trueAttribute }) => trueAttribute).reverse()
    pair.forEach(({ slicer }, i) => { slicer.setAttribute(attributes[i]) })
  }

  #repartition (slices: Slices): void {
    this.#slices = slices
    for (const { slicer } of this.world.nodes) slicer.setSlices(slices)
  }
}
