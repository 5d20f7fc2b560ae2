import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect } from 'vitest'
import { LOOPBACK, placeOf, test } from '../../../test/support/cluster.ts'
import { CLI, Program, runProgram, scratchFolder } from '../../../test/support/program.ts'
import { STOPS_A_HANG, until } from '../../../test/support/until.ts'
import { loadKey } from '../src/key-file.ts'
import { learnName } from '../src/observer/slicing-name.ts'
import { loadSwarmKey } from '../src/swarm-key.ts'

const FIND = [CLI, 'find', '--timeout', `${STOPS_A_HANG}ms`]

function swarmKeyFile (context, digit) {
  const path = join(scratchFolder(context), 'swarm.key')
  writeFileSync(path, `/key/swarm/psk/1.0.0/\n/base16/\n${digit.repeat(64)}\n`)
  return path
}

describe.concurrent('a closed network', () => {
  test('spans WebSockets and a relay, and names the key to those without', async ({ cluster, onTestFinished }) => {
    const context = { onTestFinished }
    const [right, wrong] = ['a', 'b'].map(digit => swarmKeyFile(context, digit))
    const flags = ['--period', '100', '--json', '--swarm-key', right]
    const listen = ['--listen', LOOPBACK, '--listen', `${LOOPBACK}/ws`]
    const roles = ['--relay', '--http', '0', '--min-size', '1']
    const seed = new Program(context, [CLI, 'node', '--attribute', '7', ...roles, ...listen, ...flags])
    await until(() => seed.events('slice')[0])
    const { multiaddrs, http } = seed.events('listening')[0]
    const [relay] = multiaddrs
    const behind = ['node', '--attribute', '9', '--listen', `${relay}/p2p-circuit`, '--bootstrap', relay]
    const hidden = new Program(context, [CLI, ...behind, ...flags])
    const outsider = runProgram(context, [CLI, ...behind, '--swarm-key', wrong])
    await until(() => seed.events('status').at(-1)?.networkSize === 2)
    const found = await runProgram(context, [...FIND, '--best', '--bootstrap', multiaddrs[1], ...flags])
    expect(JSON.parse(found.stdout)[0].multiaddrs).toContain(await hidden.address())
    expect(await outsider).toMatchObject({ code: 1, stderr: expect.stringContaining('cause is the swarm key') })
    // This node has no --token-file.
    expect((await fetch(`${http}/attribute`, { method: 'PUT', body: '1' })).status).toBe(403)

    const swarmKey = await loadSwarmKey(wrong)
    const call = (address, keys) => learnName([address], undefined, AbortSignal.timeout(STOPS_A_HANG), keys)
    const faults = await Promise.all([
      ...multiaddrs.flatMap(address => [call(address, { swarmKey }), call(address, {})]),
      call(placeOf(await cluster.add(1)), { swarmKey })
    ].map(calling => calling.catch(({ message }) => message)))
    const [other, missing] = ['the', 'a missing'].map(words => expect.stringContaining(`cause is ${words} swarm key`))
    expect(faults).toEqual([other, missing, other, missing, other])
  })

  test('that has admit lets in the id of --key, and tells others so', async ({ cluster, onTestFinished }) => {
    const key = join(scratchFolder({ onTestFinished }), 'observer.key')
    const admitted = (await loadKey(key)).publicKey.toString()
    const seed = await cluster.add(3, { admit: id => id.toString() === admitted })
    const find = [...FIND, '--period', '100', '--bootstrap', placeOf(seed)]
    const stranger = runProgram({ onTestFinished }, find)
    const known = await runProgram({ onTestFinished }, [...find, '--key', key])
    expect([known.code, known.stdout]).toEqual([0, expect.stringContaining('\t3\t')])
    const { code, stdout, stderr } = await stranger
    expect([code, stdout, stderr]).toEqual([3, '', expect.stringContaining('does not admit this node')])
  })
})
