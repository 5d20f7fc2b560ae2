import { readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { CLI, Program, runProgram, scratchFolder } from '../../../test/support/program.ts'
import { until } from '../../../test/support/until.ts'
import { reportPage } from '../src/report/page.ts'

const cli = (context, line, ...more) => runProgram(context, [CLI, ...line.split(' '), ...more])

describe.concurrent('p2p-slicer', () => {
  it('simulate keeps to a heap that the user has set, and says so when that is too small', async (context) => {
    const small = ['--max-old-space-size=48', '--max-semi-space-size=1']
    const { code, stderr } = await runProgram(context, [...small, CLI, 'simulate', '--nodes', '5000'])
    expect(code).toBe(1)
    expect(stderr).toContain('error: the run is out of memory; use fewer nodes, or give Node a larger')
  })

  it.for([
    ['swarm --node 5', 'unknown option \'--node\' (Did you mean --nodes?)'],
    ['simulate --nodes 1e9', 'from 2 to 100000'],
    ['simulate --slices 0.5,0.4', 'the sum of the shares'],
    ['simulate --attributes missing\x1b[2J', 'missing\\u001b[2J: there is no such file'],
    ['simulate --report missing/page.html', 'cannot be written'],
    ['simulate --trace missing --nodes 5', 'cannot be used with option \'--nodes'],
    ['simulate --greed 1001', 'from 1 to 1000'],
    ['simulate --forgery none', 'subtle, doubts, scatter'],
    ['simulate --kilo 1024', 'they need --attributes'],
    ['swarm --nodes 4 --kill 100%@5', 'would leave 0 nodes'],
    ['node --attribute 1 --bootstrap localhost', 'It must be a multiaddr'],
    ['node --attribute 1 --key package.json', 'holds no libp2p private key']
  ])('%j gets one line and a failing exit', async ([line, message], context) => {
    const { code, stdout, stderr } = await cli(context, line)
    expect([code, stdout, stderr.trim().split('\n')]).toEqual([1, '', [expect.stringContaining(message)]])
  })

  it('simulate --json prints one document, and --report a page that needs nothing else', async (context) => {
    const report = join(scratchFolder(context), 'run.html')
    const scenario = '--algorithm ranking --window Infinity --nodes 50 --slices 5 --view 8 --rounds 3'
    const { stdout } = await cli(context, `simulate ${scenario} --json --report`, report)
    const { options, rounds } = JSON.parse(stdout)
    expect(options).toMatchObject({
      algorithm: 'ranking', window: 'Infinity', nodes: 50, slices: 5, view: 8, rounds: 3, seed: 1, churn: 'none'
    })
    const counts = rounds.map(({ round, nodes, messages }) => [round, nodes, messages])
    expect(counts).toEqual([[1, 50, 200], [2, 50, 200], [3, 50, 200]])
    const measures = ['sdm', 'misplaced', 'rankError', 'sliceChanges', 'bytes']
    expect(Object.keys(rounds[0])).toEqual(expect.arrayContaining(measures))
    const page = readFileSync(report, 'utf8')
    expect(page.match(/<svg/g)).toHaveLength(6)
    expect(page).not.toMatch(/<script|src=|href=|NaN/)
    const named = { options: { ...options, slices: [{ name: '<b>', share: 1 }] }, rounds }
    expect(reportPage(named, { attributes: '<i>.txt', trace: '<u>.csv' })).not.toMatch(/<b>|<i>|<u>/)
  })

  it.for([
    ['--seed 1', { roster: true, olderPeers: true, silent: false, forgery: 'hands', aim: 'low' }],
    ['--no-roster --silent', { roster: false, olderPeers: true, silent: true }],
    ['--no-older-peers --liars 0.1 --forgery older', { roster: true, olderPeers: false, forgery: 'older' }]
  ])('simulate hands %s to the simulator', async ([flags, options], context) => {
    const { stdout } = await cli(context, `simulate --nodes 10 --rounds 2 --json ${flags}`)
    expect(JSON.parse(stdout).options).toMatchObject(options)
  })

  it('swarm slices a file\'s values through a kill and an addition, in plain lines', async (context) => {
    const file = join(scratchFolder(context), 'speeds.csv')
    writeFileSync(file, 'host;speed\na;1,5\nb;20\nc;300\n')
    const scenario = '--nodes 8 --slices low=rest,high=0.5,best=2seats --kill 25%@15 --add 4@20'
    const { code, stdout, stderr } = await cli(context, `swarm ${scenario} --column speed --attributes`, file)
    expect([code, stderr]).toEqual([0, `read 3 values from column "speed" of ${file}: 1.5 to 300\n`])
    expect(stdout).toMatch(/killing the highest 2.*adding 4/s)
    expect(stdout).toMatch(/\n10 of 10 nodes are in their true slice, \d+ rounds after the last change.\n$/)
    expect(stdout).not.toContain('\x1b')
  })

  it.for([
    '--slices rest,50%total',
    '--slices rest,10%:min=2,1seat:per=zone:lead=inf --labels zone=eu,us'
  ])('swarm %s finds all nodes right through a kill and an addition', async (flags, context) => {
    const { code, stdout, stderr } = await cli(context, `swarm --nodes 6 ${flags} --kill 1@10 --add 3@15`)
    expect([code, stderr]).toEqual([0, ''])
    expect(stdout).toMatch(/\n8 of 8 nodes are in their true slice/)
  })

  it('swarm stops cleanly at Ctrl-C', async (context) => {
    const swarm = new Program(context, [CLI, 'swarm', '--nodes', '4', '--rounds', '9999'])
    await swarm.prints(/round \d/)
    swarm.child.kill('SIGINT')
    expect([await swarm.closed, swarm.stderr]).toEqual([0, ''])
    expect(swarm.stdout).toMatch(/of 4 nodes are in their true slice/)
  })

  it('three node processes find each other, stop cleanly, and keep an identity', async (context) => {
    const key = join(scratchFolder(context), 'key')
    const node = (attribute, ...flags) =>
      new Program(context, [CLI, 'node', '--attribute', attribute, '--slices', '3', '--period', '100', ...flags])
    const seed = node('2', '--json', '--key', key)
    const address = await seed.address()
    const [low, high] = [node('-1.5', '--json', '--bootstrap', address), node('3', '--bootstrap', address)]
    await until(() => [seed, low].every(program => program.events('status').at(-1)?.networkSize === 3))
    await high.prints(/about 3 nodes/)
    await high.prints(/resting while nothing changes/)
    await until(() => seed.events('status').some(({ resting, stats }) => resting === true && stats.resting))
    expect([low, seed].map(program => program.events('slice').at(-1).slice.index)).toEqual([0, 1])
    expect(high.stdout.match(/(?<=Z )slice \d/g).at(-1)).toBe('slice 2')

    const clash = node('1', '--listen', address.replace(/\/p2p\/.*/, ''))
    expect(await clash.closed).toBe(1)
    expect(clash.stderr).toMatch(/^error: cannot listen on .*EADDRINUSE.*\n$/)
    seed.child.kill('SIGINT')
    expect([await seed.closed, seed.stderr, seed.events('stopped').length]).toEqual([0, '', 1])
    expect((await node('2', '--json', '--key', key).address()).split('/p2p/')[1]).toBe(address.split('/p2p/')[1])
    expect(statSync(key).mode & 0o077).toBe(0)
  })
})
