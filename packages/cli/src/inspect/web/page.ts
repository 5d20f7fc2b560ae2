import { createHash } from 'node:crypto'
import type { FoundPeer, Slice } from '@p2p-slicer/core'
import { describeLabels } from '../../labels.ts'
import type { SliceFacts, Snapshot } from '../snapshot.ts'
import {
  attributeFormat, describeRange, describeShare, describeSize, figure, type Format, SLICES_DIFFER
} from '../wording.ts'
import { colourOf, distributionChart, isLogarithmic, sizeChart } from './charts.ts'
import { html, Markup } from './markup.ts'
import { STYLE } from './style.ts'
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

const UNKNOWN = '–'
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
  <dl><dt>network</dt><dd class="state" data-state="${state}">${state}</dd></dl>
  ${isLost ? LOST : ''}
</header>
<main>
  <section id="distribution">
    <h2>Attribute by rank <small>${isLogarithmic(snapshot) ? 'log scale, ' : ''}a band for each slice</small></h2>
    ${distributionChart(snapshot)}
  </section>
  <section id="history"><h2>Nodes over time <small>shaded while awake</small></h2>${sizeChart(history)}</section>
  <section id="slices"><h2>Slices</h2>${sliceTable(snapshot, format)}</section>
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

/** Only the end of an id shows, but a click selects the whole address. */
function addressesOf (id: string, multiaddrs: readonly string[]): Markup[] {
  const shortId = html`<span class="id"><span>${id}</span></span>`
  if (multiaddrs.length === 0) return [html`<div>${shortId} <span class="note">has no address</span></div>`]
  return multiaddrs.map(address =>
    html`<div class="address" title="${address}">${address.slice(0, -id.length)}${shortId}</div>`)
}

function peerTable ({ best, slices }: Snapshot, format: Format): Markup {
  if (best.length === 0) return html`<p class="note">None has been found so far.</p>`
  const row = ({ id, multiaddrs, attribute, slice, labels }: FoundPeer): Markup => html`<tr>
    <td>${addressesOf(id, multiaddrs)}</td>
    <td class="number">${format(attribute)}</td>
    <td>${sliceName(slice, slices.length)}</td>
    <td>${Object.entries(labels).map(([key, value]) =>
      html`<bdi class="label">${describeLabels({ [key]: value })}</bdi>`)}</td>
  </tr>`
  const titles = html`<tr><th>addresses</th><th class="number">attribute</th><th>slice</th><th>labels</th></tr>`
  return html`<table>${titles}${best.map(row)}</table>`
}

function sliceTable ({ slices, slicesDiffer }: Snapshot, format: Format): Markup {
  const row = (slice: SliceFacts): Markup => html`<tr>
    <td>${sliceName(slice, slices.length)}</td>
    <td class="number">${describeShare(slice)}</td>
    <td class="number">${figure(slice.nodes)}</td>
    <td>${describeRange(slice, format)}</td>
  </tr>`
  const titles = html`<tr><th>slice</th><th class="number">share</th><th class="number">nodes</th><th>attributes</th>`
  const warning = slicesDiffer ? html`<p class="warning">${SLICES_DIFFER}</p>` : ''
  return html`${warning}<table>${titles}${slices.toReversed().map(row)}</table>`
}

function sliceName ({ index, name }: Slice, slices: number): Markup {
  const swatch = html`<span class="swatch" style="background: ${colourOf(index, slices)}"></span>`
  return html`${swatch}<bdi class="name" title="${name}">${name}</bdi>`
}
