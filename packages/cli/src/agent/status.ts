import { nameOf } from '../observer/members.ts'
import type { TcpNode } from '../tcp-node.ts'
import { VERSION } from '../version.ts'
import type { Served } from './http/served.ts'

/** The fields of the event `status`. */
export function statusOf (node: TcpNode): object {
  const { slice, rank, confidence, attribute, networkSize, fallback, stats } = node.services.slicer
  return { slice, rank, confidence, attribute, networkSize, fallback, resting: stats.resting, stats }
}

/** Those, and what seldom changes. */
export function fullStatusOf ({ node, controls, role }: Served): object {
  const { labels, slices, available } = node.services.slicer
  const multiaddrs = node.getMultiaddrs().map(String)
  return {
    id: node.peerId.toString(),
    name: nameOf(labels),
    multiaddrs,
    version: VERSION,
    ...statusOf(node),
    labels: controls.labels,
    slices,
    available,
    reasons: controls.availability.reasons,
    role: role && { slice: role.slice, state: role.state }
  }
}
