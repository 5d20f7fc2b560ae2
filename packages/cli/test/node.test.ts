import { readdirSync, writeFileSync } from 'node:fs'
import { connect } from 'node:net'
import { join } from 'node:path'
import { circuitRelayServer, circuitRelayTransport } from '@libp2p/circuit-relay-v2'
import { tcp } from '@libp2p/tcp'
import { webSockets } from '@libp2p/websockets'
import { describe, expect } from 'vitest'
import { findTop, idOf, LOOPBACK, range, slicerOf, test } from '../../../test/support/cluster.ts'
import { ownPlace } from '../../../test/support/ports.ts'
import { CLI, Program, runProgram, scratchFolder } from '../../../test/support/program.ts'
import { until } from '../../../test/support/until.ts'

const NODE = [CLI, 'node', '--attribute', '9', '--period', '100']
const node = (context, ...flags) => new Program(context, [...NODE, ...flags])
const counts = (program, size) => until(() => program.events('status').at(-1)?.networkSize === size)

/** Begins a handshake and goes no further, which costs next to nothing. @returns whether the node answered */
function isLetIn ({ onTestFinished }, port) {
  const socket = connect(port, '127.0.0.1')
  onTestFinished(() => { socket.destroy() })
  socket.write('\x13/multistream/1.0.0\n')
  return new Promise((resolve) => {
    socket.on('data', () => resolve(true))
    for (const end of ['error', 'close']) socket.on(end, () => resolve(false))
  })
}

describe.concurrent('p2p-slicer node', () => {
  test.for([
    ['--announce', '/ip4/0.0.0.0/tcp/4001', 'a host and a port'],
    ['--listen', `${LOOPBACK}/wss`, 'behind a proxy'],
    ['--data', 'package.json', 'cannot use --data package.json']
  ])('%s %s gets one line and a failing exit', async ([flag, value, message], { onTestFinished }) => {
    const { code, stdout, stderr } = await runProgram({ onTestFinished }, [...NODE, flag, value])
    expect([code, stdout, stderr.trim().split('\n')]).toEqual([1, '', [expect.stringContaining(message)]])
  })

  test('serves a node that has only WebSockets, at the address it announces', async ({ cluster, onTestFinished }) => {
    const place = `${ownPlace()}/ws`
    const seed = node({ onTestFinished }, '--json', '--listen', LOOPBACK, '--listen', place, '--announce', place)
    const address = await seed.address()
    expect(seed.events('listening')[0].multiaddrs).toEqual([`${place}/p2p/${seed.events('listening')[0].id}`])
    const tab = await cluster.add(1, { bootstrap: [address] }, { addresses: {}, transports: [webSockets()] })
    await counts(seed, 2)
    await until(async () => String(await findTop(tab, 1)) === '9')
  })

  test('lets in a crowd from one address, as from a proxy, up to its limit', async ({ onTestFinished }) => {
    const address = await node({ onTestFinished }, '--json').address()
    const port = Number(address.split('/')[4])
    const outcomes = await Promise.all(range(320).map(() => isLetIn({ onTestFinished }, port)))
    expect(outcomes.filter(Boolean)).toHaveLength(300)
  })

  test('is found behind a relay', async ({ cluster, onTestFinished }) => {
    const relay = await cluster.other({ services: { relay: circuitRelayServer() } })
    const hidden = node({ onTestFinished }, '--json', '--listen', `${relay.getMultiaddrs()[0]}/p2p-circuit`)
    const transports = [tcp(), circuitRelayTransport()]
    const asker = await cluster.add(1, { bootstrap: [await hidden.address()] }, { transports })
    await counts(hidden, 2)
    await until(async () => String(await findTop(asker, 1)) === '9')
  })

  test('with --relay has a place for every peer, up to --max-connections', async ({ cluster, onTestFinished }) => {
    const relay = await node({ onTestFinished }, '--json', '--relay', '--max-connections', '17').address()
    const hide = () => cluster.other({
      addresses: { listen: [`${relay}/p2p-circuit`] }, transports: [tcp(), circuitRelayTransport()]
    })
    for (let count = 0; count < 17; count++) expect(String((await hide()).getMultiaddrs())).toContain(relay)
    expect(await isLetIn({ onTestFinished }, Number(relay.split('/')[4]))).toBe(false)
  })

  test('rejoins by its --data after kills, and shares it with no other', async ({ cluster, onTestFinished }) => {
    const data = scratchFolder({ onTestFinished })
    writeFileSync(join(data, '000001.log'), 'the user\'s own')
    const [seed] = await cluster.join(range(3))
    const start = () => node({ onTestFinished }, '--json', '--data', data, '--bootstrap', address)
    const address = seed.getMultiaddrs()[0].toString()
    const first = start()
    await counts(first, 4)
    await until(() => cluster.nodes.every(other => slicerOf(other).stats.links === 3))
    const rival = start()
    expect([await rival.closed, rival.stderr]).toEqual([1, expect.stringContaining('another node is using it')])
    first.child.kill('SIGKILL')
    await Promise.all([first.closed, cluster.kill(seed)])

    // This one dies amid the writes of its start.
    const second = start()
    await second.address()
    second.child.kill('SIGKILL')
    await second.closed
    const third = start()
    await counts(third, 3)
    third.child.kill('SIGTERM')
    expect([await third.closed, third.stderr]).toEqual([0, ''])
    expect(readdirSync(data).sort()).toEqual(['000001.log', 'datastore'])
  })

  test('with --no-roster is counted, and named as an older peer', async ({ cluster, onTestFinished }) => {
    const program = node({ onTestFinished }, '--json', '--no-roster')
    await cluster.add(1, { bootstrap: [await program.address()] })
    await counts(program, 2)
    const { id } = program.events('listening')[0]
    expect(cluster.warnings).toMatchObject([{ code: 'older-peer', message: expect.stringContaining(id) }])
  })

  test('with --no-older-peers counts only the peers that keep a roster', async ({ cluster, onTestFinished }) => {
    const program = node({ onTestFinished }, '--json', '--no-older-peers')
    const bootstrap = [await program.address()]
    const older = await cluster.add(1, { bootstrap, roster: false })
    await cluster.add(2, { bootstrap, olderPeers: false })
    const { message } = await until(() => program.events('warning').find(({ code }) => code === 'older-peer'))
    expect(message).toContain(`ignoring peer ${idOf(older)}`)
    await until(() => program.events('status').at(-1)?.resting)
    expect(program.events('status').at(-1).networkSize).toBe(2)
  })

  test('prints a warning of a seed that is down', async ({ onTestFinished }) => {
    const [line] = await node({ onTestFinished }, '--bootstrap', ownPlace()).prints(/^\d{4}-\S+Z warning: .*\n/m)
    expect(line).toContain('refused')
  })
})
