import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { simulate } from '@p2p-slicer/sim'
import { describe, expect, it } from 'vitest'
import { CLI, Program, runProgram, scratchFolder } from '../../../test/support/program.ts'
import { chartsOf } from '../src/report/charts.ts'
import { factsOf } from '../src/report/facts.ts'
import { runSummary } from '../src/report/summary.ts'
import { runTable } from '../src/report/table.ts'

const TRACE = 'node,start,end,attribute\na,0,40,1Gi\nb,0,40,2Gi\nc,0,20,3Gi\nd,0,10,\nd,30,40,\n'

async function replay (context, content, flagsFor = () => []) {
  const trace = join(scratchFolder(context), 'trace.csv')
  writeFileSync(trace, content)
  return { trace, ...await runProgram(context, [CLI, 'simulate', '--trace', trace, ...flagsFor(trace)]) }
}

describe.concurrent('simulate --trace', () => {
  it('runs for the length of the trace, with its nodes and the given options', async (context) => {
    const flags = '--json --no-rest --smoothing 5000 --margin 0.02 --noise 0.1'.split(' ')
    const { stdout, stderr } = await replay(context, TRACE, () => flags)
    const { options, rounds } = JSON.parse(stdout)
    expect(stderr).toMatch(/^read 5 rows of 4 nodes from .*: seconds 0 to 40, attributes in column "attribute"/)
    expect(options).toMatchObject({ trace: 5, rounds: 40, rest: false, smoothing: 5000, margin: 0.02, noise: 0.1 })
    expect([5, 15, 25, 35].map(round => rounds[round - 1].nodes)).toEqual([4, 3, 2, 3])
  })

  it('ends its table with the means, and plots them', async (context) => {
    const flags = path => ['--no-rest', '--rounds', '8', '--report', `${path}.html`]
    const { stdout, trace } = await replay(context, TRACE, flags)
    expect(stdout).toMatch(/^ +round .* awake\n.*\n\nMeans of rounds 1 to 8: 4 nodes online, .* 100.0% awake.\n$/s)
    const page = readFileSync(`${trace}.html`, 'utf8')
    for (const title of ['Nodes online', 'Misplaced nodes', 'Traffic', 'Nodes awake']) expect(page).toContain(title)
    expect(page).not.toContain('NaN')
  })

  it('does not write the report over the trace', async (context) => {
    const { code, stderr, trace } = await replay(context, TRACE, path => ['--report', path])
    expect([code, stderr]).toEqual([1, expect.stringContaining('would overwrite the trace')])
    expect(readFileSync(trace, 'utf8')).toBe(TRACE)
  })

  it('begins at the first start, so times may count from 1970', async (context) => {
    const { stdout } = await replay(context, 'a,1700000000,1700000004\nb,1700000002,1700000004\n', () => ['--json'])
    expect(JSON.parse(stdout).rounds.map(({ nodes }) => nodes)).toEqual([1, 1, 2, 2])
  })

  it('replays a log from stdin, sped up, to its last event and beyond', async (context) => {
    const flags = '--trace - --event-column what --up in --down out --time-unit min --speed-up 60 --rounds 5 --json'
    const program = new Program(context, [CLI, 'simulate', ...flags.split(' ')])
    program.child.stdin.end('time,node,what\n0,a,in\n1,b,in\n3,a,out\n')
    await program.closed
    expect(program.stderr).toMatch(/^read 3 rows of 2 nodes from stdin: seconds 0 to 180.*\nnodes still online.*: 1\n/)
    expect(JSON.parse(program.stdout).rounds.map(({ nodes }) => nodes)).toEqual([1, 2, 2, 1, 1])
  })
})

describe('the report', () => {
  const namesOf = options => factsOf(simulate({ nodes: 4, rounds: 1, ...options }).options, {}).map(([name]) => name)
  const ALWAYS = ['algorithm', 'nodes', 'slices', 'view', 'seed', 'sampler', 'join', 'rounds', 'attributes']

  it.for([
    [{}, ['rest', 'roster']],
    [{ algorithm: 'ranking', loss: 0.1, forgery: 'all' }, ['window', 'loss']],
    [{ algorithm: 'sliver' }, ['expiry']],
    [{ roster: false, liars: 0.25 }, ['liars', 'forgery', 'aim', 'greed', 'roster']]
  ])('lists only the options that a run with %j used', ([options, names]) => {
    expect(namesOf(options).filter(name => !ALWAYS.includes(name))).toEqual(names)
  })

  it('plots the rank error in percent, as the table has it', () => {
    const result = simulate({ algorithm: 'ranking', nodes: 20, rounds: 1 })
    const { y, lines } = chartsOf(result).find(({ title }) => title === 'Mean rank error')
    expect(y).toMatch(/^%/)
    expect(runTable(result.rounds, 0)).toContain(` ${lines.error[0][1].toFixed(3)}%`)
  })
})

describe('the report of a long run', () => {
  // Nobody is online in the first 100 rounds. After that, 4 of 10 nodes are awake in every other round.
  const rounds = Array.from({ length: 10_800 }, (_, index) => {
    const nodes = index < 100 ? 0 : 10
    const awake = index % 2 * 0.4 * nodes
    const errors = { misplaced: nodes / 10, sdm: 0, rankError: 0, fallback: 0, sliceChanges: 0, swaps: 0 }
    return { round: index + 1, nodes, awake, bytes: 50 * nodes, ...errors }
  })

  it('plots the means of several rounds', () => {
    const { lines } = chartsOf({ options: { trace: 1, liars: 0 }, rounds }).find(({ title }) => title === 'Nodes awake')
    expect([lines.awake.length, lines.awake[0], lines.awake[10]]).toEqual([491, [11.5, 0], [231.5, 20]])
  })

  it('weighs each round by its nodes', () => {
    expect(runTable(rounds, 0).split('\n')[1]).toMatch(/^ +540 +10 .* 50 +20%$/)
    expect(runSummary(rounds, 0).split('\n')).toEqual([1, 101].map(from =>
      `Means of rounds ${from} to 10800: 10 nodes online, 10.00% misplaced, 50 bytes a node and round, 20.0% awake.`))
  })
})
