import { createHash } from 'node:crypto'
import type { Snapshot } from '../snapshot.ts'
import { attributeFormat, describeSize, describeTotal, UNKNOWN } from '../wording.ts'
import { distributionChart, isLogarithmic, sizeChart } from './charts.ts'
import { html, Markup } from './markup.ts'
import { STYLE } from './style.ts'
import { peerTable, rolls, sliceTable } from './tables.ts'
import type { View } from './watch.ts'

/** Fetches the page anew each second, and replaces only the parts that differ, so that a selection lasts. */
const SCRIPT = `
async function refresh () {
  const response = await fetch('./', { signal: AbortSignal.timeout(10000) })
  if (!response.ok) throw new Error(response.statusText)
  const fresh = new DOMParser().parseFromString(await response.text(), 'text/html')
  for (const part of fresh.querySelectorAll('header, section')) {
    const shown = document.getElementById(part.id)
    if (shown.innerHTML !== part.innerHTML) shown.replaceChildren(...part.childNodes)
  }
}
for (;;) {
  await new Promise(resolve => setTimeout(resolve, 1000))
  document.getElementById('gone').hidden = await refresh().then(() => true, () => false)
}
`

/** The page may run its one script and fetch itself, and no more. */
export const CONTENT_POLICY = [
  'default-src \'none\'',
  `script-src 'sha256-${createHash('sha256').update(SCRIPT).digest('base64')}'`,
  'style-src \'unsafe-inline\'',
  'connect-src \'self\'',
  'img-src data:',
  'base-uri \'none\'',
  'form-action \'none\'',
  'frame-ancestors \'none\''
].join('; ')

const LOST = html`<p class="warning">No member answers. The greyed parts are the last that was known.</p>`

export function page ({ snapshot, state, history }: View): string {
  const { name, networkSize, percentiles } = snapshot
  const format = attributeFormat(snapshot)
  const isLost = state === 'out of touch'
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name} · p2p-slicer</title>
<link rel="icon" href="data:,">
<style>${new Markup(STYLE)}</style>
<p id="gone" role="alert" hidden>p2p-slicer inspect does not answer. This is the last that it showed.</p>
<header id="facts">
  <h1><small>p2p-slicer inspect</small>${name}</h1>
  <dl><dt>nodes</dt><dd id="size">${isLost ? UNKNOWN : describeSize(networkSize)}</dd></dl>
  <dl><dt>median attribute</dt><dd>${isLost ? UNKNOWN : format(percentiles[50])}</dd></dl>
  <dl><dt>total</dt><dd id="total">${isLost ? UNKNOWN : describeTotal(snapshot)}</dd></dl>
  <dl><dt>network</dt><dd class="state" data-state="${state}">${state}</dd></dl>
  ${isLost ? LOST : ''}
</header>
<main>
  <section id="distribution">
    <h2>Attribute by rank <small>${isLogarithmic(snapshot) ? 'log scale, ' : ''}coloured by slice</small></h2>
    ${distributionChart(snapshot)}
  </section>
  <section id="history"><h2>Nodes over time <small>shaded while awake</small></h2>${sizeChart(history)}</section>
  <section id="slices"><h2>Slices</h2>${sliceTable(snapshot, format)}${rolls(snapshot)}</section>
  <section id="best">
    <h2>Members <small>${describeListed(snapshot)}</small></h2>${peerTable(snapshot, format)}
  </section>
</main>
<script type="module">${new Markup(SCRIPT)}</script>
</html>
`.source
}

function describeListed ({ best, networkSize }: Snapshot): string {
  if (best.length === 0) return ''
  return best.length >= networkSize ? 'highest first' : `${best.length} of them, highest first`
}
