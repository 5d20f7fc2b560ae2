import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer, request } from 'node:http'
import { connect } from 'node:net'
import { spawnSync } from 'node:child_process'
import { describe, expect, it, vi } from 'vitest'
import { idOf, placeOf, range, test } from '../../../test/support/cluster.ts'
import { CLI, Program } from '../../../test/support/program.ts'
import { until } from '../../../test/support/until.ts'
import { getEvents } from '../src/agent/http/events.ts'
import { Log } from '../src/agent/log.ts'
import { WARNING_CODES } from '../src/agent/warnings.ts'

const SLICES = [{ name: 'standby' }, { name: 'primary', count: 1 }]

/** An agent that is the primary, beside one other node. */
async function startAgent (context, cluster) {
  cluster.options.slices = SLICES
  const other = await cluster.add(1)
  const flags = '--json --attribute 5 --label zone=eu --period 100 --http 0 --slices standby=rest,primary=1seat'
  const program = new Program(context, [CLI, 'node', ...flags.split(' '), '--bootstrap', placeOf(other)])
  const { http, id } = await until(() => program.events('listening')[0])
  await until(() => program.events('slice').at(-1)?.slice.name === 'primary')
  const open = async (path, options = {}) =>
    (await once(request(http + path, { agent: false, ...options }).end(), 'response'))[0]
  const code = async (path, options?) => (await open(path, options)).resume().statusCode
  const text = async path => (await (await open(path)).toArray()).join('')
  const socket = async () => {
    const made = connect(Number(new URL(http).port), '127.0.0.1').on('error', () => {})
    context.onTestFinished(() => { made.destroy() })
    await once(made, 'connect')
    return made
  }
  return { id, other, open, code, text, socket }
}

describe('the agent\'s HTTP', () => {
  test('suits load balancers and Prometheus, and can list the node itself', async ({ cluster, onTestFinished }) => {
    const { id, other, code, text } = await startAgent({ onTestFinished }, cluster)
    const bySlice = ['primary', 'standby', 'primry'].map(name => code(`/health?slice=${name}`, { method: 'OPTIONS' }))
    expect(await Promise.all(bySlice)).toEqual([200, 503, 400])
    const hosts = ['192.0.2.7:80', '[2001:db8::7]', '192.0.2.7.example.org', '[example.org]']
    expect(await Promise.all(hosts.map(host => code('/health', { headers: { host } })))).toEqual([200, 200, 403, 403])

    const found = async query => JSON.parse(await text(`/peers?${query}`)).map(peer => peer.id)
    expect(await found('best&self')).toEqual([id, idOf(other)])
    expect(await found('best&self=false')).toEqual([idOf(other)])
    for (const query of ['slice=primary', 'where=zone=eu', 'best&count=1']) {
      expect(await found(`${query}&self`)).toEqual([id])
    }
    expect(await found('slice=standby&self')).toEqual([idOf(other)])
    expect(await found('where=zone=us&self')).toEqual([])

    const metrics = await text('/metrics')
    expect(metrics).toContain('p2p_slicer_warnings_total{code="on-change-failed"} 0\n')
    expect(metrics).not.toMatch(/^# TYPE \w+_total gauge$/m)
    const { error, status, stderr } = spawnSync('promtool', ['check', 'metrics'], { input: metrics, encoding: 'utf8' })
    if (error === undefined) expect([status, stderr]).toEqual([0, ''])
    else console.warn('The check by promtool was skipped, as it is not installed.')
  })

  test('has room for a health check among idle and greedy clients', async ({ cluster, onTestFinished }) => {
    const { open, code, socket } = await startAgent({ onTestFinished }, cluster)
    const stream = (await open('/events')).resume()
    const idle = []
    for (const place of range(520)) {
      idle.push((await socket()).resume())
      if (place % 2 === 0) idle[place].write('GET /health HTTP/1.1\r\n')
    }
    expect(await code('/health')).toBe(200)
    await until(() => idle[0].closed)
    expect(stream.closed).toBe(false)

    const greedy = await socket()
    let answers = ''
    greedy.on('data', (piece) => { answers += piece })
    greedy.write('GET /metrics HTTP/1.1\r\nHost: localhost\r\n\r\n'.repeat(5000))
    await until(() => greedy.closed)
    expect(answers.split('200 OK').length).toBeLessThan(200)
    expect(await code('/health')).toBe(200)
  })

  it('sends a comment on a stream of events that is silent', async (context) => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] })
    const served: any = { log: new Log(true), node: { services: { slicer: { stats: {} } } } }
    const server = createServer((request, response) => void getEvents({ request, response } as any, served))
    context.onTestFinished(() => {
      server.close().closeAllConnections()
      vi.useRealTimers()
    })
    await once(server.listen(0, '127.0.0.1'), 'listening')
    const [stream] = await once(request({ host: '127.0.0.1', port: (server.address() as any).port }).end(), 'response')
    let text = ''
    stream.on('error', () => {}).on('data', (piece) => { text += piece })
    vi.advanceTimersByTime(29_000)
    await until(() => text.endsWith('\n\n: keep-alive\n\n'))
  })

  it('has a counter for every warning of the manual', () => {
    const listed = ['docs/agent.md', 'docs/operations.md'].flatMap((page) => {
      const [table] = /^\| `code` \| cause \|\n(\|.*\n)+/m.exec(readFileSync(page, 'utf8'))
      return table.split('\n').slice(2).flatMap(row => row.split('|')[1]?.match(/[a-z-]+/g) ?? [])
    })
    expect(listed.length).toBeGreaterThan(20)
    expect(WARNING_CODES).toEqual(expect.arrayContaining(listed))
  })
})
