import { basename } from 'node:path'
import type { RoundMeasures, RunResult } from '@p2p-slicer/sim'
import { type Chart, plot } from './plot.ts'

const STYLE = `body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 1320px; margin: 2em auto; padding: 0 1em }
main { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(520px, 100%), 1fr)); gap: 1.5em }
dl { display: flex; flex-wrap: wrap; gap: 0.4em 1.8em } dt { color: #666; font-size: 13px } dd { margin: 0; overflow-wrap: anywhere }`

/** One HTML page with a run's options and plots. It loads nothing and runs no script. */
export function reportPage (result: RunResult, attributesFile: string | undefined): string {
  const { options, rounds } = result
  const last = rounds[rounds.length - 1]
  const title = `${options.algorithm} on ${options.nodes.toLocaleString('en')} nodes`
  const shown = { ...options, attributes: attributesFile === undefined ? 'generated' : `${options.attributes} from ${basename(attributesFile)}` }
  const facts = Object.entries(shown).filter(([, value]) => value !== undefined)
    .map(([name, value]) => `<div><dt>${name}</dt><dd>${escape(typeof value === 'object' ? JSON.stringify(value) : String(value))}</dd></div>`)
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>p2p-slicer: ${title}</title>
<style>${STYLE}</style>
<h1>${title}</h1>
<p>After round ${last.round}, ${last.misplaced} of ${last.nodes} nodes are misplaced. The slice disorder, which sums how many slices
each node is off, is ${Math.round(last.sdm)}. The mean rank error is ${(100 * last.rankError).toFixed(3)}%.</p>
<dl>${facts.join('')}</dl>
<main>
${charts(result).map(plot).join('\n')}
</main>
</html>
`
}

function charts ({ options, rounds }: RunResult): Chart[] {
  const line = (read: (measures: RoundMeasures) => number): Array<[number, number]> => rounds.map(m => [m.round, read(m)])
  const swapping = rounds.filter(({ swaps }) => swaps > 0)
  const nodes = { misplaced: line(m => m.misplaced), 'changed slice': line(m => m.sliceChanges) }
  return [
    { title: 'Slice disorder', y: 'SDM', log: true, lines: { sdm: line(m => m.sdm) } },
    { title: 'Misplaced and changing nodes', y: 'nodes', log: true, lines: options.liars > 0 ? { ...nodes, 'fell back': line(m => m.fallback) } : nodes },
    { title: 'Mean rank error', y: 'millionths of the network', log: true, lines: { error: line(m => Math.round(1e6 * m.rankError)) } },
    { title: 'Global disorder', y: 'GDM', log: true, lines: { gdm: line(m => m.gdm) } },
    { title: 'Traffic', y: 'bytes sent per node', lines: { bytes: line(m => m.bytes / m.nodes) } },
    swapping.length > 0
      ? { title: 'Unsuccessful swaps', y: '% of REQs', lines: { share: swapping.map(m => [m.round, 100 * m.unsuccessfulSwaps / m.swaps]) } }
      : { title: 'Confidence of 0.95 or more', y: 'nodes', lines: { right: line(m => m.confident - m.confidentWrong), wrong: line(m => m.confidentWrong) } }
  ]
}

function escape (text: string): string {
  return text.replace(/[&<>"']/g, char => `&#${char.charCodeAt(0)};`)
}
