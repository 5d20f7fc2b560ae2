import { identify } from '@libp2p/identify'
import { noise } from '@libp2p/noise'
import { tcp } from '@libp2p/tcp'
import { yamux } from '@libp2p/yamux'
import { hashText } from '@p2p-slicer/core/internal'
import { slicer } from '@p2p-slicer/libp2p'
import { createLibp2p } from 'libp2p'
import { it } from 'vitest'
import { until } from './until.ts'

export const LOOPBACK = '/ip4/127.0.0.1/tcp/0'

/** A libp2p node on loopback TCP. */
export async function tcpNode ({ services = {}, connectionManager = {}, ...config }: any = {}, create: any = createLibp2p): Promise<any> {
  return create({
    addresses: { listen: [LOOPBACK] },
    transports: [tcp()],
    connectionEncrypters: [noise()],
    streamMuxers: [yamux()],
    connectionManager: { inboundConnectionThreshold: 1000, maxIncomingPendingConnections: 1000, ...connectionManager },
    connectionMonitor: { enabled: false },
    services: { identify: identify(), ...services },
    ...config
  })
}

export const idOf = node => node.peerId.toString()
export const slicerOf = node => node.services.slicer
export const range = count => Array.from({ length: count }, (_, i) => i)
export const slicerStreams = node => node.getConnections().flatMap(({ streams }) => streams).filter(({ protocol }) => protocol?.startsWith('/p2p-slicer'))

/** Real nodes that join through the first. Time is counted in the nodes' own rounds. */
class Cluster {
  nodes = []
  /** Other nodes to stop at the end. */
  others = []
  changes = 0
  warnings = []
  options: any = { period: 100 }
  /** Gives each node's libp2p configuration. */
  config = (): any => ({})

  async add (attribute, options = {}, { services = {}, ...config }: any = {}, make = tcpNode) {
    const bootstrap = this.nodes[0]?.getMultiaddrs()
    const shared = this.config()
    const node = await make({
      ...shared,
      ...config,
      services: { ...shared.services, ...services, slicer: slicer({ attribute, bootstrap, ...this.options, ...options }) }
    })
    slicerOf(node).onSliceChange(() => this.changes++)
    slicerOf(node).addEventListener('warning', ({ detail }) => this.warnings.push({ node, ...detail }))
    this.nodes.push(node)
    return node
  }

  /** Adds nodes, a few at a time, and waits until each has heard from the network. */
  async join (attributes, options = {}, config = {}) {
    const added = []
    for (const attribute of attributes) {
      added.push(await this.add(attribute, options, config))
      await until(() => added.filter(node => slicerOf(node).stats.bytesReceived === 0).length <= 8)
    }
    await until(() => added.every(node => slicerOf(node).stats.bytesReceived > 0))
    return added
  }

  async other (config = {}) {
    const node = await tcpNode(config)
    this.others.push(node)
    return node
  }

  async kill (...nodes) {
    this.nodes = this.nodes.filter(node => !nodes.includes(node))
    await Promise.all(nodes.map(node => node.stop()))
  }

  sorted (nodes = this.nodes, key = 'slicer') {
    return nodes.toSorted((a, b) => a.services[key].attribute - b.services[key].attribute || hashText(idOf(a)) - hashText(idOf(b)))
  }

  trueIndex (node, nodes = this.nodes, key = 'slicer') {
    const rank = (this.sorted(nodes, key).indexOf(node) + 1) / nodes.length
    return node.services[key].slices.find(({ upper }) => rank <= upper + 1e-9).index
  }

  misplaced (nodes = this.nodes, key = 'slicer') {
    return this.sorted(nodes, key).filter((node, place) => {
      const { slice } = node.services[key]
      const rank = (place + 1) / nodes.length
      return !(slice !== undefined && rank > slice.lower + 1e-9 && rank <= slice.upper + 1e-9)
    })
  }

  /** @returns the function that tells the rounds since now */
  clock () {
    const timed = slicerOf(this.nodes.at(-1))
    const start = timed.stats.rounds
    return () => timed.stats.rounds - start
  }

  async run (rounds) {
    const elapsed = this.clock()
    await until(() => elapsed() >= rounds, 170_000)
  }

  /** Fails unless the condition comes true within that many rounds. */
  async within (rounds, condition) {
    const elapsed = this.clock()
    await until(async () => {
      if (await condition()) return true
      if (elapsed() > rounds) throw new Error(`after ${rounds} rounds, still not true: ${condition} (${this.misplaced().length} misplaced)`)
      return false
    }, 170_000)
    return elapsed()
  }

  /** Fails unless every node is in its true slice, and has counted the network right, within that many rounds. */
  async recovers (rounds = 100, nodes = this.nodes) {
    return this.within(rounds, () => this.misplaced(nodes).length === 0 && nodes.every(node => slicerOf(node).networkSize === nodes.length))
  }
}

export const test = it.extend<{ cluster: Cluster }>({
  // eslint-disable-next-line no-empty-pattern
  cluster: async ({}, use) => {
    const cluster = new Cluster()
    await use(cluster)
    await cluster.kill(...cluster.nodes, ...cluster.others)
  }
})
