import { setImmediate as nextTurn } from 'node:timers/promises'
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
export async function tcpNode ({ services = {}, connectionManager = {}, ...config }: any = {}): Promise<any> {
  return createLibp2p({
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
/** A node's first address, without its id. */
export const placeOf = node => node.getMultiaddrs()[0].toString().replace(/\/p2p\/[^/]+$/, '')

export function slicerStreams (node) {
  const streams = node.getConnections().flatMap(({ streams }) => streams)
  return streams.filter(({ protocol }) => protocol?.startsWith('/p2p-slicer'))
}

/** The attributes of the peers that a node finds in the top slice, from the lowest up. */
export async function findTop (node, count) {
  const found = await slicerOf(node).findPeers({ slice: 'top', count })
  return found.map(({ attribute }) => attribute).sort((a, b) => a - b)
}

/** A handshake takes dozens of turns of the event loop, so with turns this slow, more of them would only time out. */
async function isOverloaded () {
  const start = performance.now()
  await nextTurn()
  await nextTurn()
  return performance.now() - start > 50
}

/** Real nodes that join through the first. */
class Cluster {
  nodes = []
  /** Other nodes to stop at the end. */
  others = []
  changes = 0
  warnings = []
  options: any = { period: 100 }
  /** Gives each node's libp2p configuration. */
  config = (): any => ({})

  /** @param config - libp2p's, and as `slicer` another release's factory of the service */
  async add (attribute, options = {}, { services = {}, slicer: service = slicer, ...config }: any = {}) {
    const bootstrap = this.nodes[0]?.getMultiaddrs()
    const shared = this.config()
    const init = { attribute, bootstrap, ...this.options, ...options }
    const node = await tcpNode({
      ...shared,
      ...config,
      services: { ...shared.services, ...services, slicer: service(init) }
    })
    slicerOf(node).onSliceChange(() => this.changes++)
    slicerOf(node).addEventListener('warning', ({ detail }) => {
      // Hidden, as a failing test could not print it.
      this.warnings.push(Object.defineProperty({ ...detail }, 'node', { value: node }))
    })
    this.nodes.push(node)
    return node
  }

  /** Adds an observer that does not listen. It is not among `nodes`. */
  async observer (options = {}, config = {}) {
    await this.add(undefined, { ...options, observer: true }, { addresses: { listen: [] }, ...config })
    this.others.push(this.nodes.pop())
    return this.others.at(-1)
  }

  /** Adds nodes, a few at a time, and waits until each has heard from the network. */
  async join (attributes, options = {}, config = {}) {
    const added = []
    const unheard = () => added.filter(node => slicerOf(node).stats.bytesReceived === 0).length
    for (const attribute of attributes) {
      added.push(await this.add(attribute, options, config))
      await until(async () => unheard() <= (await isOverloaded() ? 1 : 8))
    }
    await until(() => unheard() === 0)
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

  warningsOf (node) {
    return this.warnings.filter(warning => warning.node === node)
  }

  sorted (nodes = this.nodes, key = 'slicer') {
    const attributeOf = node => node.services[key].attribute
    return nodes.toSorted((a, b) => attributeOf(a) - attributeOf(b) || hashText(idOf(a)) - hashText(idOf(b)))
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

  /** Lets rounds pass, to show that something does not happen in them. What must happen is awaited with `until`. */
  async run (rounds) {
    const elapsed = this.clock()
    await until(() => elapsed() >= rounds)
  }

  /** Waits until each of these nodes is in its true slice among them, and has counted them right. */
  async recovers (nodes = this.nodes) {
    const allCounted = () => nodes.every(node => slicerOf(node).networkSize === nodes.length)
    await until(() => this.misplaced(nodes).length === 0 && allCounted())
  }

  resting () {
    return this.nodes.every(node => slicerOf(node).stats.resting)
  }

  /** Waits until every node is right, and has then come to rest. */
  async rests () {
    await this.recovers()
    await until(() => this.resting())
  }

  /** A network that has been disturbed, however briefly, is in a later epoch or has other notes. */
  epochs () {
    const members = this.nodes.map(node => slicerOf(node).machine.member)
    return members.map(({ riffle, roster }) => [riffle.epoch, roster.register.digest])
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
