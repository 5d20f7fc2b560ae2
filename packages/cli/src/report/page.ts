import type { RunResult } from '@p2p-slicer/sim'
import { chartsOf, comparedCharts, MAX_POINTS } from './charts.ts'
import { comparisonOf, describeEnd, type Runs } from './comparison.ts'
import { factsOf, fileName } from './facts.ts'
import type { InputFiles } from './path.ts'
import { type Frame, plot } from './plot.ts'
import { measuredIn, stretches } from './rounds.ts'
import { runSummary } from './summary.ts'

/** Text shrinks with its plot, so each is drawn as wide as a phone, and a larger screen puts several side by side. */
const FRAME: Frame = { width: 390, height: 290, fontSize: 13 }

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff }
body { max-width: 1320px; margin: 2em auto; padding: 0 12px }
h1 { font-size: clamp(22px, 5vw, 30px); line-height: 1.25 }
h1, dd { overflow-wrap: anywhere }
main { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(360px, 100%), 1fr)); gap: 1.5em }
main svg { width: 100%; max-width: 520px }
dl { display: flex; flex-wrap: wrap; gap: 0.4em 1.8em; margin-bottom: 2em }
dt { color: #666; font-size: 13px }
dd { margin: 0 }
table { display: block; overflow-x: auto; border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 3px 0 3px 1.6em; border-bottom: 1px solid #ddd; text-align: right; white-space: nowrap }
th:first-child { padding-left: 0; font-weight: 400; text-align: left; white-space: normal }
@media (max-width: 600px) { th, td { padding-left: 5px; font-size: 12px } }
`

/** One HTML page with the options and plots of a run, or of several to compare. It loads nothing and runs no script. */
export function reportPage (results: RunResult | Runs, files: InputFiles, speedUp?: number): string {
  const runs = [results].flat()
  const [{ options, rounds }] = runs
  const algorithms = new Intl.ListFormat('en-GB').format(runs.map(({ options }) => options.algorithm))
  const network = files.trace === undefined ? `${options.nodes.toLocaleString('en')} nodes` : fileName(files.trace)
  const title = escape(`${algorithms} on ${network}`)
  const facts = new Map(runs.flatMap(({ options }) => factsOf(options, files, speedUp))).set('algorithm', algorithms)
  const [{ length: roundsPerPoint }] = stretches(rounds, MAX_POINTS)
  const charts = runs.length === 1 ? chartsOf(runs[0]) : comparedCharts(runs)
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>p2p-slicer: ${title}</title>
<style>${STYLE}</style>
<h1>${title}</h1>
${runs.length === 1 ? `<p>${findings(runs[0]).join('<br>\n')}</p>` : comparison(runs)}
${roundsPerPoint === 1 ? '' : `<p>Each point of a plot is the mean of ${roundsPerPoint} rounds.</p>`}
<dl>${[...facts].map(([name, value]) => `<div><dt>${name}</dt><dd>${escape(value)}</dd></div>`).join('')}</dl>
<main>
${charts.map(chart => plot(chart, FRAME)).join('\n')}
</main>
</html>
`
}

function findings ({ options: { trace, liars }, rounds }: RunResult): string[] {
  if (trace !== undefined) return runSummary(rounds, liars).split('\n')
  const last = rounds[rounds.length - 1]
  const nodes = `${measuredIn(last, liars)} ${liars > 0 ? 'honest nodes' : 'nodes'}`
  const sentences = [
    `After round ${last.round}, ${last.misplaced} of ${nodes} are misplaced.`,
    `The slice disorder, which sums how many slices each node is off, is ${Math.round(last.sdm)}.`,
    `The mean rank error is ${(100 * last.rankError).toFixed(3)}%.`
  ]
  return [sentences.join(' ')]
}

function comparison (runs: Runs): string {
  const rows = comparisonOf(runs).map((cells, row) => cells.map((cell, column) => {
    const tag = row === 0 || column === 0 ? 'th' : 'td'
    return `<${tag}>${escape(cell)}</${tag}>`
  }))
  return `<p>${describeEnd(runs)} SDM, the slice disorder, sums how many slices each node is off.</p>
<table>${rows.map(cells => `<tr>${cells.join('')}</tr>`).join('\n')}</table>`
}

function escape (text: string): string {
  return text.replace(/[&<>"']/g, char => `&#${char.charCodeAt(0)};`)
}
