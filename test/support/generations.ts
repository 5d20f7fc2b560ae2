import { createOldNode } from '../generations/libp2p-2.ts'
import { slicerOf } from './cluster.ts'
import { topicServices } from './topics.ts'

export const GENERATIONS = [3, 2]

/** Adds a node with slice topics, on that major version of libp2p. */
export async function addOn (generation, cluster, attribute, options = {}, config: any = {}) {
  const { pubsub, connectionManager } = config
  if (generation === 3) return cluster.add(attribute, options, { services: topicServices(pubsub), connectionManager })
  const bootstrap = cluster.nodes[0]?.getMultiaddrs()
  const node = await createOldNode({ attribute, bootstrap, ...cluster.options, ...options }, config)
  slicerOf(node).addEventListener('warning', ({ detail }) => cluster.warnings.push(detail))
  cluster.nodes.push(node)
  return node
}
