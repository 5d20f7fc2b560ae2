import { setTimeout as sleep } from 'node:timers/promises'
import { createSlicer, type Receiver } from '@p2p-slicer/core'
import { checkOptions, setupOf } from '@p2p-slicer/core/internal'
import { REVISION } from '../../../packages/core/dist/model/messages.js'
import { encode } from '../../../packages/core/dist/wire/encode.js'
import { heapBytes } from './nodes.ts'

const IDENTITIES = 100_000

/**
 * Growth of the heap for each stranger that asks one slicer for a link and vanishes.
 * Sockets would take an hour for as many.
 */
export async function heapPerIdentity (): Promise<number> {
  const options = { attribute: 0, period: 1 }
  const setup = setupOf(checkOptions(options))
  let receiver: Receiver | undefined
  let strangers = 0
  const slicer = createSlicer({
    ...options,
    transport: {
      id: 'host',
      addresses: () => ['here'],
      listen: (given) => {
        receiver = given
        return () => {}
      },
      send: (_to, _channel, _frame, reply) => { if (!reply) throw new Error('gone') }
    }
  })

  async function passThrough (count: number): Promise<number> {
    for (const end = strangers + count; strangers < end; strangers++) {
      const id = `stranger-${strangers}`
      const sender = { id, addresses: [id], attribute: strangers, tie: 0, rank: Math.random(), reached: true }
      const request = { channel: 'shuffle', revision: REVISION, reply: false, id: 1, link: 1 } as const
      const frame = encode(setup, { ...request, sender, entries: [], fellows: [] })
      receiver?.receive(id, 'shuffle', frame)
      if (strangers % 50 === 0) await sleep(1)
    }
    await sleep(10)
    return heapBytes()
  }

  // Tables fill at once, but the compiler adds code for about this long.
  const warm = await passThrough(3 * IDENTITIES)
  const growth = await passThrough(IDENTITIES) - warm
  slicer.stop()
  return growth / IDENTITIES
}
