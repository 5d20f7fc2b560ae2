// Runs the commands of docs/fleet.md, behind a real HAProxy. Each machine is a folder and a loopback address.
import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join, resolve } from 'node:path'
import { expect, it } from 'vitest'
import { blocksOf } from '../../../test/support/blocks.ts'
import { CLI, Program, scratchFolder } from '../../../test/support/program.ts'
import { until } from '../../../test/support/until.ts'

const [
  makeKeys, writeSettings, writeScripts, start, listMembers, membersSample, balancer, writeFloatingScripts,
  breakService, logSample, drain, undrain, unit, ...untested
] = blocksOf('docs/fleet.md').map(({ code }) => code)

const isInstalled = program => spawnSync('sh', ['-c', `command -v ${program}`]).status === 0
const SUBNET = `127.${process.pid % 250 + 1}.200`
const FRONT = `${SUBNET}.80:8000`

/** It answers with its address. */
const STORE = `const [, , address] = process.argv
require('node:http').createServer((_, response) => response.end(address)).listen(8080, address)`

/** As much of systemd as the page needs. */
const SYSTEMCTL = `#!/bin/sh
cd "$ROOT"
case $1 in
  start) test -e pid || { node store.cjs $ADDRESS >/dev/null 2>&1 & echo $! >pid; } ;;
  kill) kill -KILL $(cat pid) ;;
  stop) test ! -e pid || { kill $(cat pid) 2>/dev/null; rm pid; } ;;
esac
`

class Machine {
  constructor (context, number) {
    const root = scratchFolder(context)
    // Hooks run in reverse, so this one comes after the agent has ended, and before the folder goes.
    context.onTestFinished(() => { spawnSync(join(root, 'bin/systemctl'), ['stop'], { env: this.env }) })
    Object.assign(this, { context, root, address: `${SUBNET}.${number}` })
    const bin = join(root, 'bin')
    mkdirSync(bin)
    symlinkSync(resolve(CLI), join(bin, 'p2p-slicer'))
    writeFileSync(join(bin, 'systemctl'), SYSTEMCTL, { mode: 0o755 })
    writeFileSync(join(root, 'store.cjs'), STORE)
    const PATH = [bin, dirname(process.execPath), process.env.PATH].join(delimiter)
    const own = { ROOT: root, ADDRESS: this.address, P2P_SLICER_NODE_NAME: `machine-${number}` }
    this.env = { ...process.env, ...own, PATH, no_proxy: '*' }
  }

  get runsStore () {
    return existsSync(join(this.root, 'pid'))
  }

  localise (text) {
    return text.replace(/\/(etc|var\/lib)\/p2p-slicer/g, `${this.root}$&`).replaceAll(':/srv', `:${this.root}`)
      .replace(/0\.0\.0\.0|127\.0\.0\.1/g, this.address).replaceAll('10.0.0.', `${SUBNET}.`)
  }

  /** The command replaces the shell, so that signals reach it. */
  run (block) {
    const script = this.localise(block).replace(/^p2p-slicer /m, 'exec $&')
    return new Program(this.context, ['-ec', script], 'sh', { env: this.env })
  }

  /** @returns what the last block has printed */
  async do (...blocks) {
    let program
    for (const block of blocks) {
      program = this.run(block)
      expect([await program.closed, program.stderr]).toEqual([0, ''])
    }
    return program.stdout
  }
}

it('the fleet\'s page keeps a service up behind HAProxy', async (context) => {
  const hasPrograms = ['curl', 'haproxy'].every(isInstalled)
  context.skip(process.platform !== 'linux' || !hasPrograms, 'it needs Linux, curl and haproxy')
  expect(untested).toEqual([])
  const machines = [1, 2, 3].map(number => new Machine(context, number))
  const [first, ...others] = machines
  await first.do(makeKeys)
  for (const secret of ['swarm.key', 'token']) {
    expect(statSync(first.localise(`/etc/p2p-slicer/${secret}`)).mode & 0o077).toBe(0)
  }
  for (const { root } of others) cpSync(join(first.root, 'etc'), join(root, 'etc'), { recursive: true })
  for (const machine of machines) await machine.do(writeSettings, writeScripts)
  const agents = new Map(machines.map(machine => [machine, machine.run(start)]))
  for (const agent of agents.values()) await agent.prints(/joined.*joined/s)

  writeFileSync(join(first.root, 'haproxy.cfg'), `${first.localise(balancer).replace('bind :80', `bind ${FRONT}`)}\n`)
  first.run(`exec haproxy -f ${first.root}/haproxy.cfg`)
  const ask = () => fetch(`http://${FRONT}/`).then(response => response.text()).catch(() => 'no answer')
  /** The machine that answers clients, once that is none of these. It must be the only one that runs the service. */
  const primaryAfter = async (...former) => {
    const primary = await until(async () => {
      const answer = await ask()
      return machines.find(machine => machine.address === answer && !former.includes(machine))
    })
    expect(machines.filter(({ runsStore }) => runsStore).map(({ address }) => address)).toEqual([primary.address])
    return primary
  }

  const broken = await primaryAfter()
  await agents.get(broken).prints(/role primary: serving/)
  const [heading, ...rows] = (await first.do(listMembers)).trim().split('\n').map(line => line.split(/ +/))
  expect(heading).toEqual(membersSample.split('\n')[0].split(/ +/))
  expect(rows.map(([, slice, state, , address]) => [address, slice, state]).sort()).toEqual(machines.map(machine => [
    `/ip4/${machine.address}/tcp/4001`, ...machine === broken ? ['primary', 'serving'] : ['standby', 'available']
  ]))

  await broken.do(breakService)
  const drained = await primaryAfter(broken)
  for (const [news] of logSample.matchAll(/is (un)?available/g)) {
    await agents.get(drained).prints(new RegExp(`member ${broken.env.P2P_SLICER_NODE_NAME} .* ${news}`))
  }

  expect(await drained.do(drain)).toMatch(/^machine-\d is drained. The slice primary has machine-\d\n$/)
  expect(drained.runsStore).toBe(false)
  const stopped = await primaryAfter(drained)
  expect(await drained.do(undrain)).toContain(`primary has ${stopped.env.P2P_SLICER_NODE_NAME}`)

  agents.get(stopped).child.kill('SIGINT')
  expect([await agents.get(stopped).closed, stopped.runsStore]).toEqual([0, false])
  const last = await primaryAfter(stopped)
  await agents.get(last).prints(new RegExp(`member ${stopped.env.P2P_SLICER_NODE_NAME} .* left`))
  expect([...agents.values()].map(({ stderr }) => stderr).join('')).toBe('')
})

it('the floating address comes and goes, and the agent does not give it out', async (context) => {
  const canUnshare = spawnSync('unshare', ['--net', 'true']).status === 0
  context.skip(!canUnshare || !['ip', 'arping'].every(isInstalled), 'it needs root, iproute2 and arping')
  const machine = new Machine(context, 1)
  await machine.do('mkdir -p /etc/p2p-slicer', writeScripts)
  // In a network of its own, the page's addresses can stay as they are.
  const folder = machine.localise('/etc/p2p-slicer')
  expect(spawnSync('sh', ['-ec', writeFloatingScripts.replaceAll('/etc/p2p-slicer', folder)]).status).toBe(0)
  const script = `
    ip link add eth0 up type veth peer name wall; ip link set wall up; ip link set lo up
    ip address add 10.0.0.1/24 dev eth0
    exec p2p-slicer node --attribute 1 --min-size 1 --slices rest,primary=1seat --role primary --http 4080 \
      --listen /ip4/0.0.0.0/tcp/4001 --start '${folder}/start && ${folder}/start' \
      --stop '${folder}/stop; ip address >left'`
  const agent = new Program(context, ['--net', 'sh', '-ec', script], 'unshare', { cwd: machine.root, env: machine.env })
  await agent.prints(/role primary: serving/)
  const enter = ['--net', '--target', `${agent.child.pid}`]
  const inside = (...command) => spawnSync('nsenter', [...enter, ...command], { env: machine.env }).stdout.toString()
  expect(inside('ip', 'address')).toContain('10.0.0.100/32')
  const { multiaddrs } = JSON.parse(inside('curl', '--silent', 'http://127.0.0.1:4080/status'))
  expect(multiaddrs.map(address => address.split('/')[2])).toEqual(['127.0.0.1', '10.0.0.1'])

  agent.child.kill('SIGTERM')
  expect([await agent.closed, agent.stderr]).toEqual([0, ''])
  const left = readFileSync(join(machine.root, 'left'), 'utf8')
  expect([left.includes('10.0.0.1/24'), left.includes('10.0.0.100')]).toEqual([true, false])
})

it('the fleet\'s unit passes systemd-analyze verify', async (context) => {
  context.skip(!isInstalled('systemd-analyze'), 'it needs systemd-analyze')
  const machine = new Machine(context, 1)
  await machine.do('mkdir -p /etc/p2p-slicer', writeScripts)
  const path = join(machine.root, 'p2p-slicer.service')
  writeFileSync(path, machine.localise(unit))
  const check = machine.run(`systemd-analyze verify ${path}`)
  // An unknown key is only a warning.
  expect([await check.closed, check.stderr]).toEqual([0, expect.not.stringContaining('p2p-slicer')])
  expect(unit).toContain(start.split('\n').at(-1))
})
