import { once } from 'node:events'
import { readFileSync, renameSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { connect } from 'node:net'
import { join } from 'node:path'
import { describe, expect } from 'vitest'
import { idOf, range, slicerOf, test } from '../../../test/support/cluster.ts'
import { CLI, Program, runProgram, scratchFolder } from '../../../test/support/program.ts'
import { until } from '../../../test/support/until.ts'

const TOKEN = 'a-token-of-the-test'
const SLICES = [{ name: 'leaf' }, { name: 'hub', count: 1 }]

/** An agent with the attribute 5 and all its features on, beside two nodes with 10 and 20. */
async function startAgent (context, cluster) {
  const folder = scratchFolder(context)
  const write = (name, text) => {
    writeFileSync(join(folder, 'draft'), text)
    renameSync(join(folder, 'draft'), join(folder, name))
  }
  cluster.options.slices = SLICES
  const small = await cluster.add(10, { labels: { memory: 8 } })
  const large = await cluster.add(20, { labels: { memory: 64 } })
  const config = {
    'attribute-command': 'cat number',
    'attribute-every': '100ms',
    'on-change': 'echo "$SLICER_PREVIOUS>$SLICER_SLICE" >>changes; echo noise',
    'token-file': 'token',
    'http-name': 'agent.example.org',
    bootstrap: String(small.getMultiaddrs()[0]),
    slices: SLICES,
    period: 100,
    http: 0
  }
  const configure = changes => write('config.json', JSON.stringify({ ...config, ...changes }))
  configure({})
  write('number', '5')
  write('token', `${TOKEN}\n`)
  const env = { ...process.env, P2P_SLICER_CONFIG: 'config.json' }
  const program = new Program(context, [join(process.cwd(), CLI), 'node', '--json'], undefined, { cwd: folder, env })
  const { http } = await until(() => program.events('listening')[0])

  const open = async (path, { body, ...options }: any = {}) =>
    (await once(request(http + path, options).end(body), 'response'))[0]
  const call = async (path, options?) => {
    const response = await open(path, options)
    const text = (await response.setEncoding('utf8').toArray()).join('')
    return { code: response.statusCode, body: text.startsWith('#') ? text : JSON.parse(text) }
  }
  const put = (path, body, token = TOKEN) =>
    call(path, { method: 'PUT', body, headers: { authorization: `Bearer ${token}` } })
  const status = async () => (await call('/status')).body
  const isIn = slice => until(async () => (await call(`/health?slice=${slice}`)).code === 200)
  const warned = code => until(() => program.events('warning').find(warning => warning.code === code)?.message)
  const changes = () => readFileSync(join(folder, 'changes'), 'utf8').trim().split('\n')
  await until(async () => (await status()).networkSize === 3)
  await isIn('leaf')
  return { program, small, large, write, configure, open, call, put, status, isIn, warned, changes }
}

describe.concurrent('the agent', () => {
  test('follows its command, reloads, and puts its role down', async ({ cluster, onTestFinished }) => {
    const agent = await startAgent({ onTestFinished }, cluster)
    const { program, write, configure, status, isIn, warned } = agent
    const stream = (await agent.open('/events')).setEncoding('utf8').toArray()
    write('number', '1k')
    await isIn('hub')
    write('number', 'many')
    expect(await warned('attribute-failed')).toContain('printed "many"')
    expect((await status()).attribute).toBe(1000)

    const reload = (changes) => {
      configure({ 'attribute-command': undefined, attribute: 7, label: { zone: 'eu' }, ...changes })
      program.child.kill('SIGHUP')
    }
    reload({ slices: 'leaf=0.5,hub=0.1' })
    expect(await warned('reload-failed')).toContain('the sum of the shares')
    const { attribute, labels, slice } = await status()
    expect([attribute, labels, slice.name]).toEqual([1000, {}, 'hub'])
    write('token', 'another')
    reload({ slices: 'leaf=rest,hub=3seats', period: 200 })
    expect(await warned('restart-needed')).toContain('period')
    expect(await status()).toMatchObject({ attribute: 7, labels: { zone: 'eu' }, slices: [{}, { count: 3 }] })
    expect((await agent.put('/labels', '{}')).code).toBe(401)
    expect((await agent.put('/labels', '{}', 'another')).code).toBe(200)

    await until(() => agent.changes().at(-1).endsWith('>hub'))
    expect(program.events('network').at(-1).size).toBe(3)
    program.child.kill('SIGTERM')
    expect(await program.closed).toBe(0)
    expect([agent.changes()[0], agent.changes().at(-1)]).toEqual(['>leaf', 'hub>'])
    expect(program.stderr).toMatch(/^(noise\n)+$/)
    await until(() => slicerOf(agent.small).networkSize === 2)
    const events = [...(await stream).join('').matchAll(/^data: (.*)$/gm)].map(([, data]) => JSON.parse(data))
    expect([events[0].event, events.at(-1).event]).toEqual(['status', 'stopped'])
    expect(events).toContainEqual(program.events('slice').findLast(({ previous }) => previous?.name === 'leaf'))
    expect(events.filter(({ time }) => new Date(time).toISOString() !== time)).toEqual([])
  })

  test('serves HTTP, and changes nothing on bad input', async ({ cluster, onTestFinished }) => {
    const { program, large, small, open, call, put, status, isIn } = await startAgent({ onTestFinished }, cluster)
    const found = async query => (await call(`/peers?${query}`)).body.map(({ id }) => id)
    expect(await found('best')).toEqual([large, small].map(idOf))
    expect(await found('slice=hub')).toEqual([idOf(large)])
    expect(await found('where=memory>=4&where=memory<=16&count=1')).toEqual([idOf(small)])
    const { body: metrics } = await call('/metrics', { headers: { host: 'Agent.example.org:80' } })
    for (const line of [/^libp2p_slicer_network_size\{name="default"\} \d/m, /^p2p_slicer_attribute 5$/m]) {
      expect(metrics).toMatch(line)
    }

    for (const [answer, code, cause] of [
      [call('/health?slice=hub'), 503, 'in the slice leaf'],
      [call('/health?slice=hubs'), 400, 'no slice called hubs'],
      [call('/health?slcie=hub'), 400, 'no parameter slcie'],
      [call('/status', { headers: { host: 'localhost.example.org' } }), 403, '--http-name'],
      [call('//'), 404, '/health'],
      [call('/attribute'), 405, 'PUT'],
      [call('/peers?count=257'), 400, 'count'],
      [call('/peers?slice=hubs'), 400, 'no slice hubs'],
      [call('/peers?where=a$b=1'), 400, 'each key of where'],
      [call('/attribute', { method: 'PUT', body: '99' }), 401, 'Bearer'],
      [put('/attribute', '99', TOKEN.slice(0, -1)), 401, 'Bearer'],
      [put('/attribute', '"99"'), 400, 'finite JSON number'],
      [put('/attribute', '1e999'), 400, 'finite JSON number'],
      [put('/attribute', ''), 400, 'not JSON'],
      [put('/attribute', '9'.padEnd(1e6)), 413, 'longer than'],
      [put('/labels', '{ "gpu": true, "zone": null }'), 400, 'labels.zone'],
      [put('/labels', '[]'), 400, 'an object']
    ]) expect(await answer).toEqual({ code, body: { error: expect.stringContaining(cause) } })
    const { attribute, labels } = await status()
    expect([attribute, labels]).toEqual([5, {}])

    expect((await put('/labels', '{ "gpu": true }')).body.labels).toEqual({ gpu: true })
    expect((await put('/attribute', '99')).body.attribute).toBe(99)
    await isIn('hub')
    const { rounds } = (await status()).stats
    await until(async () => (await status()).stats.rounds > rounds + 10)
    expect(await slicerOf(small).findPeers({ where: { gpu: true }, count: 1 })).toMatchObject([{ attribute: 99 }])

    const streams = await Promise.all(range(65).map(() => open('/events')))
    expect(streams.map(({ statusCode }) => statusCode).filter(code => code !== 200)).toEqual([429])
    for (const stream of streams) stream.destroy()
    const isTaken = async () => (await open('/events')).destroy().statusCode === 200
    await until(isTaken)
    // Requests that wait their turn on one connection must give their places back too.
    const pipelined = connect(streams[0].req.getHeader('host').split(':')[1], '127.0.0.1')
    pipelined.write('GET /events HTTP/1.1\r\nHost: localhost\r\n\r\n'.repeat(80))
    await until(async () => !await isTaken())
    pipelined.destroy()
    await until(async () => {
      const again = await Promise.all(range(2).map(() => open('/events')))
      return again.filter(stream => stream.destroy().statusCode === 200).length === 2
    })
    expect(program.stdout + program.stderr).not.toContain(TOKEN.slice(0, -1))
  })

  test('does not start without a first reading', async ({ onTestFinished }) => {
    const failing = [CLI, 'node', '--attribute-command', 'exit 2']
    const { code, stdout, stderr } = await runProgram({ onTestFinished }, failing)
    expect([code, stdout, stderr]).toEqual([1, '', 'error: cannot read --attribute-command: it ended with code 2\n'])
  })
})
