import type { TcpNode } from '../tcp-node.ts'
import { VERSION } from '../version.ts'

/** The fields of the event `status`. */
export function statusOf (node: TcpNode): object {
  const { slice, rank, confidence, attribute, networkSize, fallback, stats } = node.services.slicer
  return { slice, rank, confidence, attribute, networkSize, fallback, resting: stats.resting, stats }
}

/** Those, and what seldom changes. */
export function fullStatusOf (node: TcpNode): object {
  const { labels, slices } = node.services.slicer
  const multiaddrs = node.getMultiaddrs().map(String)
  return { id: node.peerId.toString(), multiaddrs, version: VERSION, ...statusOf(node), labels, slices }
}
