import { circuitRelayServer, circuitRelayTransport } from '@libp2p/circuit-relay-v2'
import { tcp } from '@libp2p/tcp'
import { lpStream } from '@libp2p/utils'
import { uploadSpeed } from '@p2p-slicer/libp2p/speed'
import { describe, expect } from 'vitest'
import { createMeasuredOldNode } from '../generations/speed-on-2.ts'
import { range, slicerOf, slicerStreams, test } from '../support/cluster.ts'
import { until } from '../support/until.ts'

const PROTOCOL = '/p2p-slicer/default/speed/1.0.0'
const [ACCEPTED, BUSY, DECLINED] = range(3)
/** Which of the two an error says depends on whether the reset came before the write. */
const RESET = /stream has been reset|stream that is closed/
const SEAT = [{ name: 'leaf' }, { name: 'hub', count: 1 }]

const small = (options = {}) => uploadSpeed({ maxBytes: 200_000, ...options })
const areMeasured = nodes => nodes.every(node => slicerOf(node).attribute > 0)
const speedStreams = node => slicerStreams(node).filter(({ protocol }) => protocol === PROTOCOL)
const hasWarned = (cluster, node) => cluster.warningsOf(node).some(({ code }) => code === 'no-speed-peers')

/** Offers a test as the wire page describes it. */
async function offer (from, to, bytes) {
  const stream = await from.dialProtocol(to.getMultiaddrs(), PROTOCOL, { runOnLimitedConnection: true })
  const frames = lpStream(stream)
  await frames.write(Buffer.from(bytes.toString(16).padStart(8, '0'), 'hex'))
  const [answer] = (await frames.read()).subarray()
  const send = async (block) => {
    await frames.write(block)
    return [...(await frames.read()).subarray()]
  }
  return { answer, send, stream }
}

/** A plain node that accepts every test, and answers each block with what `receiptOf` gives, if anything. */
async function playReceiver (cluster, receiptOf = block => block.subarray(-8)) {
  const tests = []
  const node = await cluster.other()
  await node.handle(PROTOCOL, (stream) => {
    const frames = lpStream(stream)
    void (async () => {
      await frames.read()
      await frames.write(Uint8Array.of(ACCEPTED))
      const place = tests.push(0) - 1
      for (;;) {
        const block = (await frames.read()).subarray()
        tests[place] += block.length
        const receipt = receiptOf(block)
        if (receipt !== undefined) await frames.write(receipt)
      }
    })().catch(() => stream.close()).catch(() => {})
  })
  return { node, tests }
}

describe.concurrent('a node that measures its upload', () => {
  test('and the only other measure each other, on libp2p 2 and 3, and leave no stream', async ({ cluster }) => {
    const speed = small()
    const node = await cluster.add(speed)
    cluster.nodes.push(await createMeasuredOldNode(100, node.getMultiaddrs().map(String)))
    await until(() => areMeasured(cluster.nodes) && slicerOf(node).attribute === speed.bitsPerSecond)
    expect(await speed.measure()).toBeGreaterThan(0)
    await until(() => cluster.nodes.flatMap(speedStreams).length === 0)
  })

  test('is counted at once, and takes a seat only when it has been measured', async ({ cluster }) => {
    const speeds = [small({ paused: true }), small({ paused: true })]
    const nodes = await cluster.join(speeds, { slices: SEAT })
    const roles = () => nodes.map(node => slicerOf(node).slice?.name).sort().join()
    await until(() => nodes.every(node => slicerOf(node).networkSize === 2) && roles() === 'leaf,leaf')
    await cluster.run(50)
    expect([roles(), cluster.changes, speeds[0].bitsPerSecond]).toEqual(['leaf,leaf', 2, undefined])
    for (const speed of speeds) speed.resume()
    await until(() => roles() === 'hub,leaf')
  })

  test('stands for a seat with a number that the application sets instead', async ({ cluster }) => {
    const nodes = await cluster.join([small({ paused: true }), small({ paused: true })], { slices: SEAT })
    slicerOf(nodes[1]).setAttribute(5e6)
    await until(() => slicerOf(nodes[1]).slice?.name === 'hub')
  })

  test('warns if no peer takes tests, and is measured when one comes', async ({ cluster }) => {
    const speed = small()
    const [node] = await cluster.join([speed, 1])
    await expect(speed.measure()).rejects.toMatchObject({ name: 'NotMeasuredError', message: /no peer takes/ })
    await until(() => hasWarned(cluster, node))
    await cluster.add(small())
    await until(() => areMeasured([node]))
  })

  test('neither sends nor takes a test through a relay, even one without limits', async ({ cluster }) => {
    const relay = await cluster.other({
      services: { relay: circuitRelayServer({ reservations: { applyDefaultLimit: false } }) }
    })
    const transports = () => [tcp(), circuitRelayTransport()]
    const addresses = { listen: [`${relay.getMultiaddrs()[0]}/p2p-circuit`] }
    cluster.config = () => ({ transports: transports(), addresses })
    const nodes = await cluster.join([small(), small()])
    await until(() => nodes.every(node => hasWarned(cluster, node) && slicerOf(node).networkSize === 2))
    expect(nodes.map(node => slicerOf(node).attribute)).toEqual([0, 0])
    await expect(offer(await cluster.other({ transports: transports() }), nodes[0], 2000)).rejects.toThrow(RESET)
  })

  test('shares its budget among three of its peers, and repeats at its interval', async ({ cluster }) => {
    const receivers = await Promise.all(range(5).map(() => playReceiver(cluster)))
    const speed = small({ paused: true, interval: 1000 })
    const node = await cluster.add(speed)
    for (const receiver of receivers) await node.dial(receiver.node.getMultiaddrs())
    const tests = () => receivers.flatMap(receiver => receiver.tests).filter(bytes => bytes > 0)
    speed.resume()
    await speed.measure()
    expect(tests()).toHaveLength(3)
    expect(tests().reduce((sum, bytes) => sum + bytes)).toBeLessThanOrEqual(180_000)
    await until(() => tests().length >= 15)
  })

  test('believes no receipt that a peer has made up', async ({ cluster }) => {
    const receiver = await playReceiver(cluster, () => new Uint8Array(8))
    const node = await cluster.add(small())
    await node.dial(receiver.node.getMultiaddrs())
    await until(() => receiver.tests.length > 0 && hasWarned(cluster, node))
    expect(slicerOf(node).attribute).toBe(0)
  })

  test('is measured in spite of a peer that confirms nothing, and sends that one little', async ({ cluster }) => {
    const receivers = [await playReceiver(cluster, () => undefined), await playReceiver(cluster)]
    const node = await cluster.add(small())
    for (const receiver of receivers) await node.dial(receiver.node.getMultiaddrs())
    await until(() => areMeasured([node]) && receivers[0].tests.includes(4096))
    expect(Math.max(...receivers[0].tests)).toBe(4096)
  })

  test('ends its test at a pause or a stop, and keeps its speed over a restart', async ({ cluster }) => {
    let confirms = true
    const receiver = await playReceiver(cluster, block => confirms ? block.subarray(-8) : undefined)
    const speed = small()
    const node = await cluster.add(speed)
    await node.dial(receiver.node.getMultiaddrs())
    await speed.measure()
    const { bitsPerSecond } = speed
    confirms = false
    const interrupted = speed.measure().catch(error => error)
    await until(() => receiver.tests.at(-1) === 4096)
    speed.pause()
    expect((await interrupted).message).toMatch(/paused/)
    await until(() => speedStreams(receiver.node).length === 0)
    await expect(speed.measure()).rejects.toThrow(/paused/)

    speed.resume()
    const stopped = speed.measure().catch(error => error)
    await node.stop()
    expect([(await stopped).name, node.getProtocols().includes(PROTOCOL)]).toEqual(['SlicerStoppedError', false])
    await node.start()
    expect([speed.bitsPerSecond, node.getProtocols().includes(PROTOCOL)]).toEqual([bitsPerSecond, true])
  })

  test('refuses an attribute that another slicer runs, or that is wrapped', async ({ cluster }) => {
    const [speed, wrapped] = [small(), small()]
    await cluster.add(speed)
    await expect(cluster.add(speed)).rejects.toThrow(/an uploadSpeed\(\) of its own/)
    await expect(cluster.add(() => wrapped() / 1e6)).rejects.toThrow(/must itself be the attribute option/)
  })
})

describe.concurrent('a receiver', () => {
  const block = length => Uint8Array.from({ length }, (_, i) => length - i)

  test('takes one test at a time, within its budgets', async ({ cluster }) => {
    const node = await cluster.add(small({ receivePerPeer: 100_000, receiveTotal: 120_000 }))
    const [first, second] = [await cluster.other(), await cluster.other()]
    const answerTo = async (from, bytes) => {
      const { answer, stream } = await offer(from, node, bytes)
      await stream.close()
      return answer
    }
    expect([await answerTo(first, 100_001), await answerTo(second, 100_001)]).toEqual([DECLINED, DECLINED])
    const running = await offer(first, node, 100_000)
    expect(await running.send(block(65_536))).toEqual([8, 7, 6, 5, 4, 3, 2, 1])
    expect([running.answer, await answerTo(second, 100_000)]).toEqual([ACCEPTED, BUSY])
    await running.stream.close()
    await until(() => speedStreams(node).length === 0)
    expect(await answerTo(second, 100_000)).toBe(DECLINED)
  })

  test('takes none from a peer that it does not admit, or while it is paused', async ({ cluster }) => {
    const [friend, stranger] = [await cluster.other(), await cluster.other()]
    const speed = small()
    const node = await cluster.add(speed, { admit: id => id.equals(friend.peerId) })
    await expect(offer(stranger, node, 2000)).rejects.toThrow(RESET)
    const running = await offer(friend, node, 2000)
    expect(running.answer).toBe(ACCEPTED)
    speed.pause()
    await until(() => running.stream.status === 'reset')
    await expect(offer(friend, node, 2000)).rejects.toThrow(RESET)
  })

  test.for([
    ['more than it offered', 2000, 2001],
    ['a block that is too short', 2000, 1023],
    ['one that is too long', 100_000, 65_537]
  ])('resets a peer that sends %s', async ([, offered, length], { cluster }) => {
    const running = await offer(await cluster.other(), await cluster.add(small()), offered)
    await expect(running.send(block(length))).rejects.toThrow(RESET)
  })

  test('is not held by a peer that sends nothing', async ({ cluster }) => {
    const [node, peer] = [await cluster.add(small()), await cluster.other()]
    const idle = await offer(peer, node, 2000)
    await until(() => idle.stream.status === 'reset')
    expect([idle.answer, (await offer(peer, node, 2000)).answer]).toEqual([ACCEPTED, ACCEPTED])
  })
})
