import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { request } from 'node:http'
import { delimiter, join } from 'node:path'
import { slicer } from '@p2p-slicer/libp2p'
import { chromium } from 'playwright-core'
import { describe, expect } from 'vitest'
import { idOf, placeOf, range, slicerOf, test } from '../../../test/support/cluster.ts'
import { ownPlace, silentPort } from '../../../test/support/ports.ts'
import { CLI, Program, runProgram } from '../../../test/support/program.ts'
import { STOPS_A_HANG, until } from '../../../test/support/until.ts'
import { learnName } from '../src/observer/slicing-name.ts'

const folders = process.env.PATH.split(delimiter)
const onPath = folders.flatMap(folder => ['chromium', 'chromium-browser'].map(name => join(folder, name)))
const browser = [process.env.CHROMIUM, ...onPath].find(path => path !== undefined && existsSync(path))

const MARKUP = '"><img src=x onerror="document.title=1"></script>'
const ESCAPES = '\x1b[2J\x9b\t\n\u202e'
const HUB = '"><b>hub</b>\x1b'

function argumentsOf (line, seed) {
  const [command, ...flags] = line.split(' ')
  return [CLI, command, '--period', '100', '--timeout', `${STOPS_A_HANG}ms`, '--bootstrap', seed, ...flags]
}

/** Six nodes with the attributes 1 to 6, of which the odd ones have a GPU, and the highest has hostile labels. */
async function sixNodes (cluster) {
  Object.assign(cluster.options, { name: 'grid', slices: [{ name: 'leaf' }, { name: HUB, count: 2 }] })
  for (const attribute of range(6).map(i => i + 1)) {
    const ordinary = { gpu: attribute % 2 === 1, memory: 8 * attribute }
    await cluster.add(attribute, { labels: attribute === 6 ? { markup: MARKUP, escapes: ESCAPES } : ordinary })
  }
  const isSettled = node => slicerOf(node).networkSize === 6 && slicerOf(node).stats.resting
  await until(() => cluster.nodes.every(isSettled))
  return placeOf(cluster.nodes[0])
}

async function statusOf (url, options) {
  const [response] = await once(request(url, options).end(), 'response')
  return response.resume().statusCode
}

describe.concurrent('p2p-slicer inspect and find', () => {
  test('read a network from one address, and keep what peers say as text', async ({ cluster, onTestFinished }) => {
    const seed = await sixNodes(cluster)
    const run = line => runProgram({ onTestFinished }, argumentsOf(line, seed))
    const [text, json] = await Promise.all([run('inspect'), run('inspect --json --count 3')])
    expect([text.code, text.stderr, json.code, json.stderr]).toEqual([0, '', 0, ''])
    expect(text.stdout).toContain('The slicing "grid" has 6 nodes, and is resting.')
    expect(text.stdout).toMatch(/<\/b>\\u001b +2 seats +2 +52.4% +5 to 6\nleaf +100% +4 +47.6% +1 to 4\n/)
    const { percentiles, best, ...facts } = JSON.parse(json.stdout)
    expect(facts).toMatchObject({
      name: 'grid',
      networkSize: 6,
      resting: true,
      slicesDiffer: false,
      slices: [{ name: 'leaf', nodes: 4, min: 1, max: 4 }, { name: HUB, count: 2, nodes: 2, min: 5, max: 6 }]
    })
    expect([0, 50, 100].map(percent => percentiles[percent])).toEqual([1, 3, 6])
    expect(best.map(({ id }) => id)).toEqual(cluster.nodes.slice(3).reverse().map(idOf))
    expect(best[0].labels).toEqual({ markup: MARKUP, escapes: ESCAPES })

    const [lines, matching] = await Promise.all([
      run('find --slice top --best --count 3'),
      run('find --best --count 2 --where gpu=true --where memory>0 --where memory<40 --json')
    ])
    expect([lines.code, lines.stderr]).toEqual([0, 'found only 2 of 3 peers\n'])
    const [sixth, fifth] = lines.stdout.trimEnd().split('\n').map(line => line.split('\t'))
    const address = String(cluster.nodes[4].getMultiaddrs()[0])
    expect(fifth).toEqual([address, '5', '"><b>hub</b>\\u001b', 'gpu=true memory=40'])
    expect(sixth).toHaveLength(4)
    expect(JSON.parse(matching.stdout).map(({ attribute }) => attribute)).toEqual([3, 1])
    const printed = text.stdout + json.stdout + lines.stdout
    expect(['\x1b', '\x9b', '\u202e'].filter(char => printed.includes(char))).toEqual([])

    const [none, mistake] = await Promise.all([run('find --where zone=mars --json'), run('find --slice hubs')])
    expect([none.code, none.stdout]).toEqual([2, '[]\n'])
    expect([mistake.code, mistake.stderr]).toEqual([1, expect.stringContaining('no slice hubs. Pass leaf, ')])
    expect(cluster.warnings).toEqual([])
  })

  test('show roles by label, with who serves them and who is drained', async ({ cluster, onTestFinished }) => {
    cluster.options.slices = [{ name: 'leaf' }, { name: 'relay', count: 1, per: 'zone', lead: Infinity }]
    const members = [['ash', 40, 'eu'], ['elm', 30, 'eu'], ['fir', 20, 'eu'], ['oak', 10, 'us']]
    for (const [node, attribute, zone] of members) {
      await cluster.add(attribute, { labels: { node, zone }, available: node !== 'ash' })
    }
    slicerOf(cluster.nodes[3]).whileIn('relay', () => {})
    let serving = []
    slicerOf(cluster.nodes[0]).watchPeers({ serving: true }, ({ peers }) => { serving = peers })
    const holders = () => cluster.nodes.map(node => slicerOf(node).slice?.index).join()
    await until(() => serving.length === 1 && holders() === '0,1,0,1' && cluster.resting())
    const seed = placeOf(cluster.nodes[0])
    const run = async line => (await runProgram({ onTestFinished }, argumentsOf(line, seed))).stdout
    const [text, json] = await Promise.all([run('inspect --count 1'), run('inspect --json')])
    expect(text).toMatch(/relay +1 seat per zone +2 +40.0% +10 to 30 +never displaced\n/)
    expect(text).toMatch(/Serving: oak\nUnavailable: ash\n.* ash +40 +leaf +unavailable +zone=eu\n$/s)
    expect(JSON.parse(json)).toMatchObject({
      total: 100,
      allKnown: true,
      slices: [{ nodes: 2, sum: 60 }, { lead: 'Infinity', per: 'zone', nodes: 2, partOfTotal: 0.4 }],
      serving: [{ id: idOf(cluster.nodes[3]), serving: true }],
      unavailable: [{ id: idOf(cluster.nodes[0]), available: false }]
    })
    const found = await Promise.all(['--serving', '--include-unavailable', '--slice relay']
      .map(flags => run(`find --best --count 4 ${flags}`)))
    expect(found.map(lines => lines.match(/(?<=node=)\w+/g).join())).toEqual(['oak', 'ash,elm,fir,oak', 'elm,oak'])
  })

  test('know a slice of a total', async ({ cluster, onTestFinished }) => {
    cluster.options.slices = [{ name: 'reserve' }, { name: 'crew', total: 60 }]
    const seed = placeOf((await cluster.join([10, 20, 30, 40]))[0])
    await until(() => cluster.nodes.map(node => slicerOf(node).slice?.index).join() === '0,0,1,1' && cluster.resting())
    const run = async line => (await runProgram({ onTestFinished }, argumentsOf(line, seed))).stdout
    const [text, crew] = await Promise.all([run('inspect'), run('find --slice crew --best --count 4 --json')])
    expect(text).toMatch(/crew +a total of 60 +2 +70.0% +30 to 40\nreserve +the rest +2 +30.0% +10 to 20\n/)
    expect(JSON.parse(crew).map(({ attribute }) => attribute)).toEqual([40, 30])
  })

  test('find --watch prints the set at each change, until it is interrupted', async ({ cluster, onTestFinished }) => {
    const seed = await sixNodes(cluster)
    const [text, json] = ['find --watch --slice top --best', 'find --watch --json --where gpu!=false --where memory>8']
      .map(line => new Program({ onTestFinished }, argumentsOf(line, seed)))
    const sets = () => text.stdout.split('\n\n').slice(0, -1).map(set => set.match(/(?<=\t)\d(?=\t)/g)?.join())
    const changes = () => json.stdout.split('\n').slice(0, -1).map(line => JSON.parse(line))
    await until(() => sets().length > 0 && changes().length > 0)
    const [third, fifth] = [cluster.nodes[2], cluster.nodes[4]]
    expect([sets(), changes()[0].added.map(({ attribute }) => attribute).sort()]).toEqual([['6,5'], [3, 5]])
    await cluster.kill(fifth)
    await until(() => sets().at(-1) === '6,4' && changes().length > 1)
    expect(changes()[1]).toMatchObject({ peers: [{ id: idOf(third) }], added: [], removed: [{ id: idOf(fifth) }] })
    for (const { child } of [text, json]) child.kill('SIGINT')
    expect(await Promise.all([text.closed, json.closed])).toEqual([0, 0])
  })

  test('inspect says that the node which it asks has other slices', async ({ cluster, onTestFinished }) => {
    const [first] = await cluster.join([1, 2], { slices: 2 })
    const odd = await cluster.add(3)
    await until(() => [first, odd].every(node => slicerOf(node).networkSize === 3 && slicerOf(node).stats.resting))
    const { code, stdout } = await runProgram({ onTestFinished }, argumentsOf('inspect', placeOf(odd)))
    expect([code, stdout]).toEqual([0, expect.stringContaining('The members do not all have the same slices')])
  })

  test('find gives the labels of a lone node command', async ({ onTestFinished }) => {
    const labels = ['gpu=true', 'memory=64', 'version="2"'].flatMap(label => ['--label', label])
    const flags = '--attribute 7 --period 100 --no-rest --smoothing 500 --margin 0.01 --json'.split(' ')
    const node = new Program({ onTestFinished }, [CLI, 'node', ...flags, ...labels])
    const { stdout } = await runProgram({ onTestFinished }, argumentsOf('find --json', await node.address()))
    expect(JSON.parse(stdout)).toMatchObject([{ attribute: 7, labels: { gpu: true, memory: 64, version: '2' } }])
  })

  test('find tells no network from a mistake', async ({ onTestFinished }) => {
    const run = (line, seed) => runProgram({ onTestFinished }, argumentsOf(line, seed))
    const down = await run('find --json', ownPlace())
    expect([down.code, down.stdout, down.stderr]).toEqual([3, '', expect.stringContaining('ECONNREFUSED')])
    const silent = await run('find --timeout 1', (await silentPort({ onTestFinished })).place)
    expect([silent.code, silent.stderr]).toEqual([3, expect.stringContaining('did not answer in time')])
    const mistake = await run('find --where a$b=1', ownPlace())
    expect([mistake.code, mistake.stderr]).toEqual([1, expect.stringContaining('each key of where')])
  })

  test('say what to pass where the name cannot be learnt', async ({ cluster }) => {
    const learn = (nodes, name?) => learnName(nodes.map(placeOf), name, AbortSignal.timeout(STOPS_A_HANG))
    const plain = await cluster.other()
    const ranking = await cluster.other({ services: { slicer: slicer({ attribute: 1, algorithm: 'ranking' }) } })
    const services = Object.fromEntries(['disk', 'cpu'].map(name => [name, slicer({ attribute: 1, name })]))
    const both = await cluster.other({ services })
    await expect(learn([plain])).rejects.toThrow('takes part in no slicing')
    await expect(learn([ranking])).rejects.toThrow('does not slice by riffle')
    await expect(learn([plain, both])).rejects.toThrow('Pass --name with one of cpu, disk')
    await expect(learn([both], 'gpu')).rejects.toThrow('no slicing called gpu, only cpu, disk')
    expect(await learn([plain, both], 'disk')).toBe('disk')
  })

  test('say what to pass where the slices cannot be learnt', async ({ cluster, onTestFinished }) => {
    cluster.options.slices = [{ name: 'leaf'.repeat(20), share: 0.5 }, { name: 'hub' }]
    const seed = placeOf((await cluster.join([1, 2]))[0])
    await cluster.recovers()
    const run = line => runProgram({ onTestFinished }, argumentsOf(line, seed))
    const [untold, told] = await Promise.all([run('inspect'), run('find --slices rest,hub=0.5 --slice hub')])
    expect([untold.code, untold.stderr]).toEqual([1, expect.stringContaining('Pass --slices')])
    expect([told.code, told.stdout]).toEqual([0, expect.stringContaining('\t2\thub\t')])
  })

  test('the page is live, read-only and ours alone, with markup as text', async ({ cluster, onTestFinished, skip }) => {
    const inspect = new Program({ onTestFinished }, argumentsOf('inspect --web', await sixNodes(cluster)))
    const [url] = await inspect.prints(/http:\/\/127\.0\.0\.1:\d+\//)
    const hosts = ['localhost:9', 'example.org', 'localhost.example.org', '127.0.0.1.example.org']
    expect(await Promise.all(hosts.map(host => statusOf(url, { headers: { host } })))).toEqual([200, 403, 403, 403])
    expect([await statusOf(url, { method: 'POST' }), await statusOf(`${url}package.json`, {})]).toEqual([405, 404])

    skip(browser === undefined, 'no chromium on PATH, and CHROMIUM is not set')
    const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic']
    const running = await chromium.launch({ executablePath: browser, args })
    onTestFinished(() => running.close())
    const page = await running.newPage()
    const errors = []
    const fetched = new Set()
    page.on('pageerror', error => errors.push(error))
    page.on('console', message => errors.push(message.text()))
    page.on('request', sent => fetched.add(sent.url()))
    page.setDefaultTimeout(STOPS_A_HANG)
    const shows = (selector, hasText) => page.locator(selector, { hasText }).waitFor()
    await page.goto(url)
    await shows('.state', 'resting')
    await shows('.label', `markup=${JSON.stringify(MARKUP)}`)
    await shows('#slices bdi', '"><b>hub</b>\\u001b')
    expect(await page.locator('img, b, bdi *').count()).toBe(0)
    expect(await page.locator('#distribution [aria-label=rect] rect').count()).toBe(2)

    await cluster.add(Number.MAX_VALUE, { labels: { late: '<i>' } })
    await shows('#size', '7')
    await shows('.label', 'late="<i>"')
    expect(await page.locator('.address').allTextContents())
      .toEqual(cluster.nodes.toReversed().map(node => String(node.getMultiaddrs()[0])))
    await page.setViewportSize({ width: 390, height: 800 })
    expect((await page.locator('.label', { hasText: 'memory=40' }).boundingBox()).height).toBeLessThan(25)
    expect(await page.locator('#best').evaluate(list => list.scrollWidth - list.clientWidth)).toBe(0)
    await cluster.kill(...cluster.nodes)
    await shows('.state', 'out of touch')
    expect([errors, [...fetched]]).toEqual([[], [url]])
    inspect.child.kill('SIGINT')
    expect(await inspect.closed).toBe(0)
    await shows('#gone', 'does not answer')
  })
})
