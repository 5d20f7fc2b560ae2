import type { RunResult } from '@p2p-slicer/sim'
import { chartsOf, MAX_POINTS } from './charts.ts'
import { factsOf, fileName } from './facts.ts'
import type { InputFiles } from './path.ts'
import { plot } from './plot.ts'
import { stretches } from './rounds.ts'
import { runSummary } from './summary.ts'

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff }
body { max-width: 1320px; margin: 2em auto; padding: 0 1em }
h1, dd { overflow-wrap: anywhere }
main { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(520px, 100%), 1fr)); gap: 1.5em }
dl { display: flex; flex-wrap: wrap; gap: 0.4em 1.8em }
dt { color: #666; font-size: 13px }
dd { margin: 0 }
`

/** One HTML page with a run's options and plots. It loads nothing and runs no script. */
export function reportPage (result: RunResult, files: InputFiles, speedUp?: number): string {
  const { algorithm, nodes } = result.options
  const network = files.trace === undefined ? `${nodes.toLocaleString('en')} nodes` : fileName(files.trace)
  const title = escape(`${algorithm} on ${network}`)
  const facts = factsOf(result.options, files, speedUp)
    .map(([name, value]) => `<div><dt>${name}</dt><dd>${escape(value)}</dd></div>`)
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>p2p-slicer: ${title}</title>
<style>${STYLE}</style>
<h1>${title}</h1>
<p>${findings(result).join('<br>\n')}</p>
<dl>${facts.join('')}</dl>
<main>
${chartsOf(result).map(plot).join('\n')}
</main>
</html>
`
}

function findings ({ options, rounds }: RunResult): string[] {
  const last = rounds[rounds.length - 1]
  const ending = [
    `After round ${last.round}, ${last.misplaced} of ${last.nodes} nodes are misplaced.`,
    `The slice disorder, which sums how many slices each node is off, is ${Math.round(last.sdm)}.`,
    `The mean rank error is ${(100 * last.rankError).toFixed(3)}%.`
  ]
  const lines = options.trace === undefined ? [ending.join(' ')] : runSummary(rounds).split('\n')
  const [{ length }] = stretches(rounds, MAX_POINTS)
  return length === 1 ? lines : [...lines, `Each point of a plot is the mean of ${length} rounds.`]
}

function escape (text: string): string {
  return text.replace(/[&<>"']/g, char => `&#${char.charCodeAt(0)};`)
}
