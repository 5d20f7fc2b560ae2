// Runs the commands of docs/fleet.md. Each machine is a folder and a loopback address, and `systemctl` takes notes.
import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readFileSync, statfsSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join, resolve } from 'node:path'
import { expect, it } from 'vitest'
import { blocksOf } from '../../../test/support/blocks.ts'
import { CLI, Program, scratchFolder } from '../../../test/support/program.ts'
import { until } from '../../../test/support/until.ts'

const [makeKey, writeSettings, writeScript, start, checkHealth, find, intrude, unit, ...untested]
  = blocksOf('docs/fleet.md').map(({ code }) => code)

const isInstalled = program => spawnSync('sh', ['-c', `command -v ${program}`]).status === 0
const SUBNET = `127.${process.pid % 250 + 1}.200`

class Machine {
  /** @param disk - what stands for /srv */
  constructor (context, number, disk) {
    Object.assign(this, { context, disk, address: `${SUBNET}.${number}`, root: scratchFolder(context) })
    const bin = join(this.root, 'bin')
    mkdirSync(bin)
    symlinkSync(resolve(CLI), join(bin, 'p2p-slicer'))
    writeFileSync(join(bin, 'systemctl'), `#!/bin/sh\necho "$@" >>${this.root}/calls\n`, { mode: 0o755 })
    const PATH = [bin, dirname(process.execPath), process.env.PATH].join(delimiter)
    this.env = { ...process.env, PATH, no_proxy: '*' }
  }

  get lastCall () {
    const path = join(this.root, 'calls')
    return existsSync(path) ? readFileSync(path, 'utf8').trim().split('\n').at(-1) : undefined
  }

  localise (text) {
    return text.replace(/\/(etc|var\/lib)\/p2p-slicer/g, `${this.root}$&`).replaceAll(':/srv', `:${this.disk}`)
      .replaceAll('0.0.0.0', this.address).replaceAll('10.0.0.', `${SUBNET}.`)
  }

  /** The command replaces the shell, so that signals reach it. */
  run (block) {
    const script = this.localise(block).replace(/^p2p-slicer /m, 'exec $&')
    return new Program(this.context, ['-ec', script], 'sh', { env: this.env })
  }

  async do (...blocks) {
    for (const block of blocks) expect(await this.run(block).closed).toBe(0)
  }

  async isHealthy () {
    return await this.run(checkHealth.replace('10.0.0.1', '0.0.0.0')).closed === 0
  }
}

it('the fleet\'s page gives one primary, a successor, and no way in', async (context) => {
  context.skip(process.platform !== 'linux' || !isInstalled('curl'), 'it needs Linux and curl')
  expect(untested).toEqual([])
  // The last two have no free bytes, so only the first is sure to be the best.
  const machines = ['/proc', scratchFolder(context), '/sys'].map((disk, place) => new Machine(context, place + 1, disk))
  const [first, roomy, third] = machines
  const healthOfAll = () => Promise.all(machines.map(machine => machine.isHealthy()))
  await first.do(makeKey)
  expect(statSync(first.localise('/etc/p2p-slicer/swarm.key')).mode & 0o077).toBe(0)
  for (const { root } of [roomy, third]) cpSync(join(first.root, 'etc'), join(root, 'etc'), { recursive: true })
  for (const machine of machines) await machine.do(writeSettings, writeScript)

  const agents = machines.map(machine => machine.run(start))
  await agents[0].prints(/listening on/)
  const outsider = new Machine(context, 4).run(intrude)
  await until(() => machines.map(({ lastCall }) => lastCall).join() === 'stop store,start store,stop store')
  expect(await healthOfAll()).toEqual([false, true, false])

  const finder = third.run(find)
  expect(await finder.closed).toBe(0)
  const [address, bytes, slice] = finder.stdout.split('\t')
  const { bavail, bsize } = statfsSync(roomy.disk)
  expect([address.split('/')[2], slice]).toEqual([roomy.address, 'primary'])
  expect(bytes / (bavail * bsize)).toBeCloseTo(1, 0)

  await outsider.prints(/warning: no seed has answered.*missing swarm key/)
  expect(outsider.stdout).not.toContain('primary')
  expect(await roomy.isHealthy()).toBe(true)

  agents[1].child.kill('SIGINT')
  expect([await agents[1].closed, roomy.lastCall]).toEqual([0, 'stop store'])
  const successor = await until(() => [first, third].find(({ lastCall }) => lastCall === 'start store'))
  expect(await healthOfAll()).toEqual(machines.map(machine => machine === successor))
  expect(agents.map(({ stderr }) => stderr).join('')).toBe('')
})

it('the fleet\'s unit passes systemd-analyze verify', async (context) => {
  context.skip(!isInstalled('systemd-analyze'), 'it needs systemd-analyze')
  const machine = new Machine(context, 1)
  await machine.do('mkdir -p /etc/p2p-slicer', writeScript)
  const path = join(machine.root, 'p2p-slicer.service')
  writeFileSync(path, machine.localise(unit))
  const check = machine.run(`systemd-analyze verify ${path}`)
  // An unknown key is only a warning.
  expect([await check.closed, check.stderr]).toEqual([0, expect.not.stringContaining('p2p-slicer')])
  expect(unit).toContain(start.split('\n').at(-1))
})
