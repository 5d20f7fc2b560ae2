import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { simulate } from '@p2p-slicer/sim'
import { parseHTML } from 'linkedom'
import { describe, expect, it } from 'vitest'
import { CLI, runProgram, scratchFolder } from '../../../test/support/program.ts'
import { chartsOf, comparedCharts } from '../src/report/charts.ts'
import { comparisonOf } from '../src/report/comparison.ts'
import { factsOf } from '../src/report/facts.ts'
import { reportPage } from '../src/report/page.ts'
import { plot } from '../src/report/plot.ts'
import { runTable } from '../src/report/table.ts'

const textsOf = (markup, selector) =>
  [...parseHTML(`<html>${markup}</html>`).document.querySelectorAll(selector)].map(({ textContent }) => textContent)

it.for([[50, 0.1, 45], [100, 0.29, 71], [7, 0.5, 4]])(
  'of %i nodes with %d liars, shares are of the %i that are measured', ([nodes, liars, honest]) => {
    const result = simulate({ nodes, liars, roster: false, rounds: 1 })
    expect(result.rounds[0].awake).toBe(honest)
    expect(runTable(result.rounds, liars)).toMatch(/ 100%$/)
    expect(chartsOf(result).find(({ title }) => title === 'Nodes awake').lines.awake).toEqual([[1, 100]])
    expect(reportPage(result, {})).toContain(` of ${honest} honest nodes are misplaced`)
  })

it('names slices and a split in words', () => {
  const slices = [{ name: 'leaf' }, { share: 0.07 }, { name: 'hub', count: 3, dialable: true }]
  const { options } = simulate({ nodes: 4, rounds: 1, slices, split: { from: 2, until: 4 } })
  expect(Object.fromEntries(factsOf(options, {})))
    .toMatchObject({ slices: 'leaf: the rest; 7%; hub: 3 seats, dialable', split: 'rounds 2 to 4' })
})

describe('a plot', () => {
  const lines = { nodes: [[1, 0], [2, 1], [3, 2], [4, 2], [5, 2]] }

  it('has no tick between whole rounds, or whole nodes', () => {
    const svg = plot({ title: '', y: 'nodes', lines })
    expect(textsOf(svg, '[aria-label="x-axis tick label"] text')).toEqual(['1', '2', '3', '4', '5'])
    expect(textsOf(svg, '[aria-label="y-axis tick label"] text')).toEqual(['0', '1', '2'])
  })

  it.for([[true, 'nodes, log scale'], [false, 'nodes']])('with log %s has the axis "%s"', ([log, label]) => {
    expect(textsOf(plot({ title: '', y: 'nodes', log, lines }), '[aria-label="y-axis label"]')).toEqual([label])
  })
})

describe.concurrent('simulate with a list of algorithms', () => {
  const ALGORITHMS = ['ranking', 'riffle', 'jk']
  const runs = ALGORITHMS.map(algorithm => simulate({ algorithm, nodes: 30, rounds: 8 }))
  const command = (context, line, ...more) =>
    runProgram(context, [CLI, 'simulate', '--nodes', '30', ...line.split(' '), ...more])

  it('prints as JSON the runs that each gives alone', async (context) => {
    const { stdout } = await command(context, '--rounds 8 --algorithm ranking,riffle,jk --json')
    expect(JSON.parse(stdout)).toEqual({ runs })
  })

  it('prints one table, and writes it to one page', async (context) => {
    const report = join(scratchFolder(context), 'compared.html')
    const { stdout } = await command(context, '--rounds 8 --algorithm ranking,riffle,jk --report', report)
    const rows = stdout.trimEnd().split('\n').slice(2).map(line => line.split(/ {2,}/))
    expect(rows.slice(0, 2)).toEqual([
      ['', ...ALGORITHMS], ['misplaced at the end', ...runs.map(({ rounds }) => String(rounds[7].misplaced))]
    ])
    expect(rows).toEqual(comparisonOf(runs))
    const page = readFileSync(report, 'utf8')
    expect(textsOf(page, 'th, td')).toEqual(rows.flat())
    expect(textsOf(page, 'dt')).toEqual(expect.arrayContaining(['window', 'roster']))
    expect(page).not.toMatch(/NaN|undefined/)
  })

  it('plots a measure of all on one pair of axes', () => {
    const { lines } = comparedCharts(runs).find(({ title }) => title === 'Slice disorder')
    expect(Object.entries(lines))
      .toEqual(runs.map(({ options, rounds }) => [options.algorithm, rounds.map(({ round, sdm }) => [round, sdm])]))
  })

  it.for([
    ['--algorithm riffle,rank', 'choices are riffle, ranking'],
    ['--algorithm jk,jk', 'twice'],
    ['--algorithm riffle,jk --liars 0.1 --no-rest --rounds 100000', 'liars must be 0 unless']
  ])('refuses %s before it runs', async ([line, message], context) => {
    const { code, stdout, stderr } = await command(context, line)
    expect([code, stdout, stderr.trim().split('\n')]).toEqual([1, '', [expect.stringContaining(message)]])
  })
})
