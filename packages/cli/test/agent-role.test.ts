// Agents with a role. The service is a file that exists while it runs, and other files make its commands fail.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { hostname } from 'node:os'
import { join, resolve } from 'node:path'
import { ownersOf } from '@p2p-slicer/core'
import { describe, expect, it } from 'vitest'
import { CLI, Program, runProgram, scratchFolder } from '../../../test/support/program.ts'
import { until } from '../../../test/support/until.ts'
import { withName } from '../src/agent/node-name.ts'

const SETTINGS = {
  slices: 'standby=rest,primary=1seat',
  role: 'primary',
  start: 'echo "start $N" >>journal; test ! -e $N.no-start && touch $N.up',
  stop: 'test ! -e $N.no-stop && rm -f $N.up && echo "stop $N" >>journal',
  check: 'test -e $N.up && test ! -e $N.sick',
  'check-every': '200ms',
  // A loaded machine must not pass for a failure.
  'check-timeout': '3min',
  'token-file': 'token',
  period: 200,
  http: 0,
  json: true
}

function fleetOf (context) {
  const folder = scratchFolder(context)
  const path = name => join(folder, name)
  const write = (name, text = '') => writeFileSync(path(name), text)
  write('token', 'secret')
  write('journal')
  let bootstrap
  const run = (args, env = {}) =>
    new Program(context, [resolve(CLI), ...args], undefined, { cwd: folder, env: { ...process.env, ...env } })

  async function add (name, settings) {
    const configure = changes =>
      write(`${name}.json`, JSON.stringify({ ...SETTINGS, 'node-name': name, bootstrap, ...settings, ...changes }))
    configure({})
    const program = run(['node', '--config', `${name}.json`], { N: name })
    const { http, multiaddrs } = await until(() => program.events('listening')[0])
    bootstrap ??= multiaddrs[0]
    const call = async (path, body?) => {
      const put = body !== undefined && { method: 'PUT', body, headers: { authorization: 'Bearer secret' } }
      const response = await fetch(http + path, { ...put })
      return { code: response.status, body: await response.json() }
    }
    const command = async (verb, ...flags) => {
      const place = verb.endsWith('drain') ? ['--http', new URL(http).port] : []
      const child = run([verb, '--config', `${name}.json`, ...place, ...flags])
      return [await child.closed, child.stdout + child.stderr]
    }
    const serves = () => until(async () => (await call('/health?role')).code === 200)
    const warned = code => until(() => program.events('warning').find(warning => warning.code === code)?.message)
    const hasReasons = (...reasons) => until(async () => `${(await call('/status')).body.reasons}` === `${reasons}`)
    const reload = async (changes) => {
      const { length } = program.events('reloaded')
      configure(changes)
      program.child.kill('SIGHUP')
      await until(() => program.events('reloaded').length > length)
    }
    const saw = (who, what) => until(() => program.events('member').some(it => it.name === who && it.change === what))
    return { program, call, command, serves, warned, hasReasons, reload, saw }
  }

  const journal = () => readFileSync(path('journal'), 'utf8').trim().split('\n')
  return { add, write, journal, has: name => existsSync(path(name)), remove: name => rmSync(path(name)) }
}

describe.concurrent('an agent with a role', () => {
  it('is drained, comes back, fails its check and leaves, and never runs beside another', async (context) => {
    const { add, write, has, journal } = fleetOf(context)
    write('b.up')
    const a = await add('a', { attribute: 2 })
    const b = await add('b', { attribute: 1, label: { zone: 'eu' } })
    await a.serves()
    await until(() => !has('b.up'))
    expect((await b.call('/health?role')).code).toBe(503)
    const { length } = journal()

    expect(await a.command('drain')).toEqual([0, 'a is drained. The slice primary has b\n'])
    expect(journal().slice(length)).toEqual(['stop a', 'start b'])
    await a.reload({})
    const [code, table] = await b.command('members')
    expect([code, table.split('\n').map(line => line.split(/ +/).toSpliced(4, 1).join(' '))]).toEqual([0, [
      'name slice state attribute labels', 'a standby unavailable 2', 'b primary serving 1 zone=eu', ''
    ]])
    const names = async path => (await a.call(path)).body.map(({ labels }) => labels.node)
    expect(await names('/peers?self&best')).toEqual(['b'])
    expect(await names('/peers?self&best&include-unavailable')).toEqual(['a', 'b'])
    expect(await names('/peers?self&serving&include-unavailable')).toEqual(['b'])

    expect(await a.command('undrain')).toEqual([0, 'a is available. The slice primary has a\n'])
    const { body: members } = await a.call('/members')
    expect(members).toMatchObject([{ name: 'a', state: 'serving' }, { name: 'b', state: 'available' }])
    for (const key of ['', 'song.mp3', 'größe', 'a&b']) {
      const owners = ownersOf(key, members, { count: 2, weighted: true }).map(({ name }) => name)
      expect(await names(`/owners?key=${encodeURIComponent(key)}&count=2&weighted`)).toEqual(owners)
    }
    expect(await names('/owners?key=x&count=2&where=zone=eu')).toEqual(['b'])

    write('a.sick')
    await b.serves()
    expect(await a.warned('role-failed')).toContain('--check failed twice in a row: it ended with code 1')
    expect(journal().slice(length + 2, length + 6)).toEqual(['stop b', 'start a', 'stop a', 'start b'])
    b.program.child.kill('SIGTERM')
    expect([await b.program.closed, has('b.up')]).toEqual([0, false])
    await a.saw('b', 'left')
  })

  it('gives way where its start fails, or its service never passes a check', async (context) => {
    const { add, write, remove, journal } = fleetOf(context)
    write('a.no-start')
    const a = await add('a', { attribute: 1, 'min-size': 1, 'start-timeout': 3 })
    expect(await a.warned('role-failed')).toContain('--start failed')
    await until(() => journal().length >= 3)
    expect(journal().slice(0, 3)).toEqual(['stop a', 'start a', 'stop a'])
    write('a.sick')
    remove('a.no-start')
    await until(() => a.program.stdout.includes('--check did not pass within 3 s'))
    expect(a.program.events('role').map(({ state }) => state)).not.toContain('serving')
  })

  it('is available only while nothing speaks against it, and tries a failed stop again', async (context) => {
    const { add, write, remove, has } = fleetOf(context)
    write('number', '1')
    const attribute = { 'attribute-command': 'cat number', 'attribute-every': '100ms', 'attribute-expiry': '300ms' }
    const a = await add('a', { ...attribute, 'min-size': 1, 'available-command': 'cat ready', 'hand-over-timeout': 1 })
    expect((await a.call('/status')).body).toMatchObject({ available: false, role: { state: 'stopped' } })
    write('ready')
    await a.serves()
    for (const path of ['/health?role=standby', '/owners', '/owners?key=a&spread=']) {
      expect((await a.call(path)).code).toBe(400)
    }
    expect((await a.call('/available', '"no"')).code).toBe(400)

    write('a.no-stop')
    expect((await a.call('/available', 'false')).code).toBe(504)
    expect(await a.warned('stop-failed')).toContain('MAY STILL BE RUNNING')
    await a.hasReasons('drained', 'stop-failed')
    await a.reload({ stop: 'rm -f $N.up' })
    await a.hasReasons('drained')
    expect(has('a.up')).toBe(false)

    remove('number')
    await a.hasReasons('drained', 'attribute-expired')
    expect(await a.command('undrain')).toEqual([2, expect.stringContaining('its attribute cannot be read')])
    write('number', '1')
    await a.serves()
    await a.reload({})
    a.program.child.kill('SIGTERM')
    expect([await a.program.closed, a.program.stderr]).toEqual([1, expect.stringContaining('may still be running')])
  })

  it('starts again after a pause in which another has held its seat', async (context) => {
    const { add, journal } = fleetOf(context)
    const a = await add('a', { attribute: 3, stop: undefined })
    const [b] = await Promise.all([add('b', { attribute: 2 }), add('c', { attribute: 1 })])
    await Promise.all([a.serves(), a.saw('b', 'joined'), a.saw('c', 'joined'), b.saw('c', 'joined')])
    a.program.child.kill('SIGSTOP')
    await Promise.all([b.saw('a', 'failed'), b.serves()])
    const { length } = journal()
    a.program.child.kill('SIGCONT')
    await until(() => journal().lastIndexOf('start a') > Math.max(length, journal().lastIndexOf('stop b')))
    await a.serves()
  })

  it('with start-first serves until its successor does, even while it stops', async (context) => {
    const { add, write, remove, has } = fleetOf(context)
    const settings = { 'hand-over': 'start-first', 'start-timeout': '3min' }
    write('b.sick')
    const a = await add('a', { attribute: 2, ...settings })
    const b = await add('b', { attribute: 1, ...settings })
    await a.serves()
    a.program.child.kill('SIGTERM')
    await until(() => has('b.up'))
    expect([has('a.up'), (await a.call('/health?role')).code, (await a.call('/health')).code]).toEqual([true, 200, 503])
    remove('b.sick')
    expect([await a.program.closed, has('a.up'), (await b.call('/health?role')).code]).toEqual([0, false, 200])
  })

  it('ranks by its measured upload, which a reload brings back after a PUT', async (context) => {
    const { add } = fleetOf(context)
    const a = await add('a', { attribute: 'upload-speed' })
    await add('b', { attribute: 'upload-speed' })
    const isMeasured = () => until(async () => (await a.call('/status')).body.attribute > 1000)
    await isMeasured()
    expect((await a.call('/attribute', '5')).body.attribute).toBe(5)
    await a.reload({})
    await isMeasured()
  })

  it.for([
    ['--attribute 1 --start true', '--start needs --role'],
    ['--attribute 1 --slices rest,hub=1seat --role hubs', 'none of the --slices']
  ])('refuses %s', async ([flags, message], context) => {
    const { code, stderr } = await runProgram(context, [CLI, 'node', ...flags.split(' ')])
    expect([code, stderr]).toEqual([1, expect.stringContaining(message)])
  })
})

it('an agent\'s name gives way to the user\'s labels', () => {
  const labelsOf = count => Object.fromEntries(Array.from({ length: count }, (_, place) => [`k${place}`, 1]))
  expect(withName({ gpu: true }, undefined)).toEqual({ gpu: true, node: hostname() })
  expect(withName({ node: 7 }, 'a')).toEqual({ node: 7 })
  for (const labels of [labelsOf(16), labelsOf(15), { a: 'x'.repeat(125), b: 'x'.repeat(125) }]) {
    expect(withName(labels, undefined)).toEqual(labels)
  }
  expect(withName(labelsOf(15), 'a').node).toBe('a')
  expect(() => withName(labelsOf(16), 'a')).toThrow('at most 15 beside --node-name')
})
