import { execFileSync, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import {
  closeSync, constants, existsSync, openSync, readdirSync, readFileSync, rmSync, writeFileSync, writeSync
} from 'node:fs'
import { join } from 'node:path'
import { Key } from 'interface-datastore'
import { describe, expect, it } from 'vitest'
import { ownPlace } from '../../../test/support/ports.ts'
import { CLI, Program, scratchFolder } from '../../../test/support/program.ts'
import { until } from '../../../test/support/until.ts'
import { DataFolder } from '../src/data-folder.ts'
import { loadKey } from '../src/key-file.ts'

const ALONE = ['node', '--attribute', '1', '--min-size', '1', '--period', '100', '--json']

/** A small disk that only its own mount namespace has, and so goes with the test. It is reached through /proc. */
async function smallDisk (context) {
  const canMount = spawnSync('unshare', ['--mount', 'mount', '-t', 'tmpfs', 'disk', '/tmp']).status === 0
  context.skip(!canMount, 'it needs root, to mount a small disk')
  const script = 'mount -t tmpfs -o size=256k disk "$0" && echo mounted && exec sleep 600'
  const folder = scratchFolder(context)
  const holder = new Program(context, ['--mount', 'sh', '-c', script, folder], 'unshare')
  await holder.prints(/mounted/)
  const path = `/proc/${holder.child.pid}/root${folder}`
  const fill = () => { expect(() => writeFileSync(join(path, 'junk'), Buffer.alloc(300_000))).toThrow('ENOSPC') }
  return { path, fill, free: () => rmSync(join(path, 'junk')) }
}

describe.concurrent('a full disk', () => {
  it('leaves no key file, so that the next start makes one', async (context) => {
    const { path, fill, free } = await smallDisk(context)
    fill()
    await expect(loadKey(join(path, 'key'))).rejects.toThrow('ENOSPC')
    free()
    expect(readdirSync(path)).toEqual([])
    expect((await loadKey(join(path, 'key'))).type).toBe('Ed25519')
  })

  it.for(['while it runs', 'as it starts'])('under --data, %s, warns and loses nothing', async (when, context) => {
    const { path, fill, free } = await smallDisk(context)
    const told = []
    const open = () => DataFolder.open(path, { failed: why => told.push(why), recovered: () => told.push('again') })
    const [kept, gone, added] = ['/kept', '/gone', '/added'].map(name => new Key(name))
    const value = new Uint8Array(20_000).fill(7)
    const earlier = await open()
    for (const key of [kept, gone]) await earlier.put(key, Uint8Array.of(1))
    await earlier.close()

    if (when === 'as it starts') fill()
    const data = await open()
    if (when === 'while it runs') fill()
    await data.put(added, value)
    await until(() => told.length > 0)
    await data.delete(gone)
    expect([await data.get(added), await data.has(gone)]).toEqual([value, false])
    free()
    await until(() => told.length > 1)
    expect(told).toEqual([expect.stringContaining('No space left'), 'again'])
    await data.close()

    const later = await open()
    expect([await later.has(kept), await later.has(gone)]).toEqual([true, false])
    expect(new Uint8Array(await later.get(added))).toEqual(value)
    await later.close()
  })
})

describe.concurrent('the agent', () => {
  it('answers, runs its command and stops while nothing reads its log', async (context) => {
    const folder = scratchFolder(context)
    execFileSync('mkfifo', [join(folder, 'log')])
    const log = openSync(join(folder, 'log'), constants.O_RDWR | constants.O_NONBLOCK)
    context.onTestFinished(() => closeSync(log))
    expect(() => { for (;;) writeSync(log, '\n'.repeat(512)) }).toThrow('EAGAIN')
    const [, , host, , port] = ownPlace().split('/')
    const hook = `head -c 3000000 /dev/zero; echo "[$SLICER_SLICE]" >>${folder}/runs`
    const flags = ['--slices', 'only=rest', '--http', `${host}:${port}`, '--on-change', hook]
    const line = [process.execPath, CLI, ...ALONE, ...flags]
    const agent = new Program(context, ['-c', 'exec "$@" >"$0" 2>&1', join(folder, 'log'), ...line], 'sh')
    await until(() => existsSync(join(folder, 'runs')))
    const metrics = await (await fetch(`http://${host}:${port}/metrics`)).text()
    expect(metrics).toContain('p2p_slicer_warnings_total{code="log-dropped"} 1')
    agent.child.kill('SIGTERM')
    expect([await agent.closed, readFileSync(join(folder, 'runs'), 'utf8')]).toEqual([0, '[only]\n[]\n'])
  })

  it('passes on much output whole, and lets a service that prints outlive it', async (context) => {
    const folder = scratchFolder(context)
    const chatter = 'for line in 1 2 3; do echo $line; sleep 0.05; done'
    const service = `(until [ -e gone ] || [ ! -e "$PWD" ]; do sleep 0.05; done; ${chatter}; touch alive) &`
    const hook = `cd ${folder}; if [ -n "$SLICER_SLICE" ]; then head -c 5000000 /dev/zero; ${service} fi`
    const agent = new Program(context, [CLI, ...ALONE, '--on-change', hook])
    await until(() => agent.stderr.length === 5_000_000)
    agent.child.kill('SIGTERM')
    expect(await agent.closed).toBe(0)
    writeFileSync(join(folder, 'gone'), '')
    await until(() => existsSync(join(folder, 'alive')))
  })

  it('takes a SIGHUP that comes while its code is loading', async (context) => {
    const hooks = `export function resolve (name, context, next) {
      if (name === 'libp2p') process.kill(process.pid, 'SIGHUP')
      return next(name, context)
    }`
    const asUrl = code => `data:text/javascript,${encodeURIComponent(code)}`
    const register = asUrl(`import { register } from 'node:module'; register(${JSON.stringify(asUrl(hooks))})`)
    const agent = new Program(context, ['--import', register, CLI, ...ALONE])
    await Promise.race([agent.prints(/"reloaded"/), once(agent.child, 'exit')])
    expect(agent.child.signalCode).toBe(null)
  })
})
