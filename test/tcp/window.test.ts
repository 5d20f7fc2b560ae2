import { expect } from 'vitest'
import { FrameStream } from '../../packages/libp2p/src/streams/frame-stream.ts'
import { range, test } from '../support/cluster.ts'
import { until } from '../support/until.ts'

test('a stream carries many times its window, with few window updates', async ({ cluster }) => {
  const [sender, receiver] = [await cluster.other(), await cluster.other()]
  let bytes = 0
  let updates = 0
  await receiver.handle('/test/1.0.0', (stream) => {
    const { sendFrame } = stream
    stream.sendFrame = (...args) => ++updates && sendFrame(...args)
    void new FrameStream(stream, { frame: frame => (bytes += frame.length) > 0, ended: () => {} })
  })
  const frames = new FrameStream(await sender.dialProtocol(receiver.getMultiaddrs(), '/test/1.0.0'), { frame: () => true, ended: () => {} })
  for (const sent of range(64)) {
    frames.send(new Uint8Array(16_384))
    await until(() => bytes > 16_384 * sent)
  }
  expect(updates).toBeGreaterThanOrEqual(4)
  expect(updates).toBeLessThanOrEqual(9)
})
