import { setTimeout as sleep } from 'node:timers/promises'
import { compareKeys, hashText, Partition } from '@p2p-slicer/core/internal'
import type { Slice, SlicerInit } from '@p2p-slicer/libp2p'
import { createTcpNode, type TcpNode } from '../tcp-node.ts'
import { dealLabels, type LabelDecks } from './labels.ts'
import { trueSlices } from './truth.ts'

const JOIN_TIMEOUT = 1000

export interface Standing {
  readonly attribute: number
  readonly told: Slice | undefined
  readonly truth: Slice
  readonly resting: boolean
}

/** Real libp2p nodes in one process, which join through the oldest of them. */
export class Swarm {
  nodes: TcpNode[] = []
  /** Changes of slice that the nodes have reported. */
  changes = 0
  readonly partition: Partition
  readonly #init: Omit<SlicerInit, 'attribute'>
  readonly #decks: LabelDecks
  readonly #joinedAt = new WeakMap<TcpNode, number>()
  #started = 0

  constructor (init: Omit<SlicerInit, 'attribute'>, decks: LabelDecks = {}) {
    this.#init = init
    this.#decks = decks
    this.partition = new Partition(init.slices ?? 10)
  }

  async add (attribute: number): Promise<void> {
    const labels = dealLabels(this.#decks, this.#started++)
    const node = await createTcpNode({ ...this.#init, attribute, labels, bootstrap: this.nodes[0]?.getMultiaddrs() })
    node.services.slicer.onSliceChange(() => this.changes++)
    await node.start()
    this.nodes.push(node)
    this.#joinedAt.set(node, performance.now())
    // One join at a time: a handshake is dear, and a hundred at once would time each other out.
    const deadline = performance.now() + JOIN_TIMEOUT
    const isJoining = (): boolean => this.nodes.length > 1 && node.getConnections().length === 0
    while (isJoining() && performance.now() < deadline) await sleep(5)
  }

  async kill (victims: readonly TcpNode[]): Promise<void> {
    this.nodes = this.nodes.filter(node => !victims.includes(node))
    await Promise.all(victims.map(async node => node.stop()))
  }

  /** Lowest first. The nodes never see this order. */
  sorted (): TcpNode[] {
    return this.nodes
      .map(node => ({ node, attribute: node.services.slicer.attribute, tie: hashText(node.peerId.toString()) }))
      .sort(compareKeys)
      .map(({ node }) => node)
  }

  standings (): Standing[] {
    const now = performance.now()
    const nodes = this.sorted().map((node) => {
      const { attribute, labels, slice: told, stats: { resting } } = node.services.slicer
      return { attribute, labels, told, resting, age: now - (this.#joinedAt.get(node) ?? now) }
    })
    const truths = trueSlices(nodes, this.partition)
    return nodes.map((node, place) => ({ ...node, truth: truths[place] }))
  }
}

export function isRight ({ told, truth }: Standing): boolean {
  return told?.index === truth.index
}
