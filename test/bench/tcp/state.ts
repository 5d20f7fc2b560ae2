import { mock } from 'node:test'
import { setImmediate as settle } from 'node:timers/promises'
import { createSlicer, type Receiver } from '@p2p-slicer/core'
import { drawAttributes } from '@p2p-slicer/sim'
import { heapBytes } from './nodes.ts'

const ROUNDS = 120

/**
 * Bytes that one slicer holds, with 10 slices and no roster. Frames are really encoded, so nodes share nothing they
 * have heard.
 */
export async function statePerNode (nodes: number): Promise<number> {
  const receivers = new Map<string, Receiver>()
  const idOf = (node: number): string => String(node).padStart(52, 'x')
  mock.timers.enable({ apis: ['setTimeout'] })
  let now = 0
  performance.now = () => now
  const slicers = drawAttributes(nodes).map((attribute, node) => createSlicer({
    attribute,
    roster: false,
    bootstrap: [idOf(node >> 1)],
    transport: {
      id: idOf(node),
      addresses: () => ['/ip4/192.0.2.100/tcp/4001'],
      listen: (receiver) => {
        receivers.set(idOf(node), receiver)
        return () => receivers.delete(idOf(node))
      },
      send: ({ id }, channel, frame) => { receivers.get(id)?.receive(idOf(node), channel, frame) }
    }
  }))
  for (; now < 1000 * ROUNDS; now += 250) {
    mock.timers.tick(250)
    await settle()
  }
  const withSlicers = heapBytes()
  slicers.splice(0).forEach((slicer) => { slicer.stop() })
  mock.timers.reset()
  Reflect.deleteProperty(performance, 'now')
  await settle()
  return (withSlicers - heapBytes()) / nodes
}
