import { Partition } from '@p2p-slicer/core/internal'
import { expect, it } from 'vitest'
import { exitCodeOf } from '../src/exit-codes.ts'
import { takeSnapshot } from '../src/inspect/snapshot.ts'
import { snapshotText } from '../src/inspect/text.ts'
import { page } from '../src/inspect/web/page.ts'
import { findAsText } from '../src/observer/peers.ts'

/** What an observer makes of nodes with these attributes, lowest first. */
function snapshotOf (attributes, partition = new Partition(10), known = []) {
  const quantile = rank => attributes[Math.max(0, Math.ceil(rank * attributes.length - 1e-9) - 1)]
  const slicer: any = { networkSize: attributes.length, slices: partition.slices, quantile, stats: { resting: true } }
  return takeSnapshot({ name: 'default', slicer, warned: new Set() }, known)
}

function member (attribute, slice, more = {}) {
  return { id: `peer-${attribute}`, multiaddrs: [], attribute, slice, labels: {}, ...more }
}

const pageOf = snapshot => page({ snapshot, state: 'resting', history: [{ time: 0, size: 2, state: 'resting' }] })
const upTo = size => Array.from({ length: size }, (_, place) => place + 1)

it.for([
  [10],
  [[{ share: 0.1 }, { share: 0.2 }, {}]],
  [[{}, { share: 0.1 }, { count: 5 }, { count: 2 }]]
])('counts the nodes of the slices %j as the partition places them', ([slices]) => {
  const partition = new Partition(slices)
  for (let size = 1; size <= 100; size++) {
    const places = Array.from({ length: size }, (_, place) => place)
    const members = partition.slices.map(slice => places.filter(place => partition.atPlace(place, size) === slice))
    const holders = partition.counted.flatMap(slice => members[slice.index].toReversed().map(at => member(at, slice)))
    expect(snapshotOf(places, partition, holders).slices.map(({ nodes, min, max }) => [nodes, min, max]))
      .toEqual(members.map(inSlice => [inSlice.length, inSlice[0], inSlice.at(-1)]))
  }
})

it.for([
  [{ total: 27 }, 10, 3, 27, 'a total of 27'],
  [{ shareOfTotal: 0.5 }, 10, 4, 34, '50% of the total'],
  [{ total: 1e9 }, 10, 10, 55, 'a total of 1,000,000,000'],
  [{ share: 0.1, min: 4 }, 10, 4, 34, 'at least 4'],
  // 3,536 to 5,000 are the fewest that make up half of 12,502,500.
  [{ shareOfTotal: 0.5 }, 5000, 1465, 6_252_620, 'add up to about 13,000,000'],
  [{ share: 0.001, min: 40 }, 5000, 40, 199_220, 'at least 40']
])('works out %j among %i from the quantiles', ([spec, size, nodes, sum, words]) => {
  const snapshot = snapshotOf(upTo(size), new Partition([{}, spec]))
  const [rest, top] = snapshot.slices
  expect(Math.abs(top.nodes - nodes)).toBeLessThanOrEqual(size / 2500)
  expect(top.partOfTotal).toBeCloseTo(sum / (size * (size + 1) / 2), 2)
  expect([rest.nodes + top.nodes, top.minNodes]).toEqual([size, spec.min])
  expect(Math.abs(top.min - (size - nodes + 1))).toBeLessThanOrEqual(size / 1000)
  expect(snapshotText(snapshot)).toContain(words)
})

it('takes seats by label out of the shares that their holders rank in, in a large network', () => {
  const partition = new Partition([{}, { share: 0.5 }, { count: 1, per: 'zone', where: { gpu: true }, lead: Infinity }])
  const holders = [4000, 3000, 100].map(attribute => member(attribute, partition.slices[2], { serving: true }))
  const snapshot = snapshotOf(upTo(5000), partition, holders)
  expect(snapshot.slices)
    .toMatchObject([{ nodes: 2499 }, { nodes: 2498 }, { nodes: 3, min: 100, max: 4000, sum: 7100 }])
  expect(snapshot.bands.map(({ index }) => index)).toEqual([0, 2, 0, 1, 2, 1, 2, 1])
  expect(snapshotText(snapshot)).toMatch(/1 seat per zone .* where gpu=true, never displaced\n/)
  expect(snapshotText(snapshot)).toContain('Serving, among the holders of seats and the highest: …r-4000, ')
})

it('names who is serving or unavailable, as text', () => {
  const partition = new Partition([{ name: 'leaf' }, { name: 'hub', count: 1 }])
  const [leaf, hub] = partition.slices
  const snapshot = snapshotOf([-5, 10, 30], partition, [
    member(30, leaf, { available: false, labels: { node: '<i>\x1b', zone: 'eu' } }),
    member(10, hub, { serving: true, labels: { node: 7 } }),
    member(-5, leaf)
  ])
  expect(snapshot).toMatchObject({ total: 40, slices: [{ nodes: 2, partOfTotal: 0.75 }, { partOfTotal: 0.25 }] })
  expect(snapshotText(snapshot)).toContain('Serving: 7\nUnavailable: <i>\\u001b\n')
  expect(snapshotText(snapshot)).toMatch(/\npeer-30 +<i>\\u001b +30 +leaf +unavailable +zone=eu\n/)
  expect(pageOf(snapshot)).toContain('<bdi class="member">&#60;i&#62;\\u001b</bdi>')
  expect(pageOf(snapshot)).not.toMatch(/<i>|node=/)
})

it.for([
  [[0]], [[Number.MAX_VALUE, Number.MAX_VALUE]],
  [[7, 7]], [[-5, -1]], [[Number.MIN_VALUE, 1]], [[1e-9, 1e-3]], [[-Number.MAX_VALUE, Number.MAX_VALUE]]
])('shows the attributes %j', ([attributes]) => {
  const snapshot = snapshotOf(attributes)
  const history = [0, 1].map(time => ({ time, size: attributes.length, state: 'resting' as const }))
  const shown = page({ snapshot, state: 'resting', history })
  expect(shown.match(/<svg/g)).toHaveLength(2)
  expect(shown + snapshotText(snapshot)).not.toMatch(/NaN|Infinity|undefined/)
})

it.for([
  [[1000.2, 1000.4], '1,000.2', '1,000.4'],
  [[0.123451, 0.123459], '0.12345', '0.12346'],
  [[9999.6, 10_000.4], '9,999.6', '10,000'],
  [[1.00001e20, 1.00002e20], '1.00001e+20', '1.00002e+20'],
  [[1234.56, 123_456.7], '1,235', '123,457']
])('gives %j the digits that tell them apart, and no more', ([attributes, low, high]) => {
  const snapshot = snapshotOf(attributes, new Partition(2))
  const shown = page({ snapshot, state: 'resting', history: [{ time: 0, size: 2, state: 'resting' }] })
  expect(snapshotText(snapshot).split('\n').slice(-2).map(row => row.split(' ').at(-1))).toEqual([high, low])
  for (const figure of [low, high]) expect(shown).toContain(`<td>${figure}</td>`)
})

it('the page gives no size while it is out of touch', () => {
  const shown = state => page({ snapshot: snapshotOf([1, 2]), state, history: [{ time: 0, size: 2, state }] })
  expect(shown('resting')).toContain('id="size">2<')
  expect(shown('out of touch')).toMatch(/id="size">–<.*No member answers/s)
})

it('counts a last survivor in the slice that it has, not in that of its place', () => {
  const partition = new Partition([{ name: 'leaf' }, { name: 'hub', count: 1 }])
  const survivor = { id: 'a', multiaddrs: [], attribute: 5, slice: partition.slices[0], labels: {} }
  expect(snapshotOf([5], partition, [survivor]).slices)
    .toMatchObject([{ name: 'leaf', nodes: 1, min: 5, max: 5 }, { name: 'hub', nodes: 0, min: undefined }])
})

it.for([[1024, 'has 1,024 nodes'], [1025, 'has about 1,025 nodes']])('words a size of %i', ([size, words]) => {
  expect(snapshotText(snapshotOf(new Array(size).fill(1)))).toContain(words)
})

it('the page says where the slices differ', () => {
  const history = [{ time: 0, size: 1, state: 'resting' as const }]
  const shown = slicesDiffer => page({ snapshot: { ...snapshotOf([1]), slicesDiffer }, state: 'resting', history })
  expect([true, false].map(differ => shown(differ).includes('not all have the same slices'))).toEqual([true, false])
})

it('a search that --timeout cuts short has an exit code of its own', async () => {
  const slicer: any = { findPeers: async ({ signal }) => signal.throwIfAborted() }
  expect(await findAsText(slicer, { count: 1, signal: AbortSignal.abort() }).catch(exitCodeOf)).toBe(4)
})
