import type { FoundPeer, Slice } from '@p2p-slicer/core'
import { describeLabels } from '../../labels.ts'
import type { SliceFacts, Snapshot } from '../snapshot.ts'
import {
  describePart, describeRange, describeShare, figure, type Format, nameOf, otherLabelsOf, rollsOf, SLICES_DIFFER,
  stateOf, termsOf
} from '../wording.ts'
import { colourOf } from './charts.ts'
import { html, type Markup } from './markup.ts'

/** Only the end of an id shows, but a click selects the whole address. */
function addressesOf (id: string, multiaddrs: readonly string[]): Markup[] {
  const shortId = html`<span class="id"><span>${id}</span></span>`
  if (multiaddrs.length === 0) return [html`<div>${shortId} <span class="note">has no address</span></div>`]
  return multiaddrs.map(address =>
    html`<div class="address" title="${address}">${address.slice(0, -id.length)}${shortId}</div>`)
}

export function peerTable ({ best, slices }: Snapshot, format: Format): Markup {
  if (best.length === 0) return html`<p class="note">None has been found so far.</p>`
  const row = (peer: FoundPeer): Markup => html`<tr>
    <td>${memberName(peer)}${addressesOf(peer.id, peer.multiaddrs)}</td>
    <td class="number">${format(peer.attribute)}</td>
    <td>${sliceName(peer.slice, slices.length)}${duty(peer)}</td>
    <td>${Object.entries(otherLabelsOf(peer)).map(([key, value]) =>
      html`<bdi class="label">${describeLabels({ [key]: value })}</bdi>`)}</td>
  </tr>`
  const titles = html`<tr><th>member</th><th class="number">attribute</th><th>slice</th><th>labels</th></tr>`
  return html`<table>${titles}${best.map(row)}</table>`
}

export function sliceTable ({ slices, slicesDiffer }: Snapshot, format: Format): Markup {
  const terms = (text: string): Markup | string =>
    text === '' ? '' : html`<tr class="terms"><td colspan="5"><bdi>${text}</bdi></td></tr>`
  const row = (slice: SliceFacts): Markup => html`<tr>
    <td>${sliceName(slice, slices.length)}</td>
    <td class="share">${describeShare(slice, slices)}</td>
    <td class="number">${figure(slice.nodes)}</td>
    <td class="number">${describePart(slice)}</td>
    <td>${describeRange(slice, format)}</td>
  </tr>${terms(termsOf(slice))}`
  const titles = html`<tr>
    <th>slice</th><th>share</th><th class="number">nodes</th><th class="number">of total</th><th>attributes</th>
  </tr>`
  const warning = slicesDiffer ? html`<p class="warning">${SLICES_DIFFER}</p>` : ''
  return html`${warning}<table>${titles}${slices.toReversed().map(row)}</table>`
}

export function rolls (snapshot: Snapshot): Markup[] {
  const listed = (name: string, place: number): Markup => html`${place === 0 ? '' : ', '}<bdi>${name}</bdi>`
  return rollsOf(snapshot).map(([title, names]) => html`<dl><dt>${title}</dt><dd>${names.map(listed)}</dd></dl>`)
}

function memberName (peer: FoundPeer): Markup | string {
  return nameOf(peer) === '' ? '' : html`<bdi class="member">${nameOf(peer)}</bdi>`
}

function duty (peer: FoundPeer): Markup | string {
  return stateOf(peer) === '' ? '' : html`<span class="duty ${stateOf(peer)}">${stateOf(peer)}</span>`
}

function sliceName ({ index, name }: Pick<Slice, 'index' | 'name'>, slices: number): Markup {
  const swatch = html`<span class="swatch" style="background: ${colourOf(index, slices)}"></span>`
  return html`${swatch}<bdi class="name" title="${name}">${name}</bdi>`
}
