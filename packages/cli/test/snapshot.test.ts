import { Partition } from '@p2p-slicer/core/internal'
import { expect, it } from 'vitest'
import { exitCodeOf } from '../src/exit-codes.ts'
import { takeSnapshot } from '../src/inspect/snapshot.ts'
import { snapshotText } from '../src/inspect/text.ts'
import { page } from '../src/inspect/web/page.ts'
import { findAsText } from '../src/observer/peers.ts'

/** What an observer makes of nodes with these attributes, lowest first. */
function snapshotOf (attributes, partition = new Partition(10), highest = []) {
  const quantile = rank => attributes[Math.max(0, Math.ceil(rank * attributes.length - 1e-9) - 1)]
  const slicer: any = { networkSize: attributes.length, slices: partition.slices, quantile, stats: { resting: true } }
  return takeSnapshot({ name: 'default', slicer, warned: new Set() }, highest)
}

it.for([
  [10],
  [[{ share: 0.1 }, { share: 0.2 }, {}]],
  [[{}, { share: 0.1 }, { count: 5 }, { count: 2 }]]
])('counts the nodes of the slices %j as the partition places them', ([slices]) => {
  const partition = new Partition(slices)
  for (let size = 1; size <= 100; size++) {
    const places = Array.from({ length: size }, (_, place) => place)
    const members = partition.slices.map(slice => places.filter(place => partition.atPlace(place, size) === slice))
    expect(snapshotOf(places, partition).slices.map(({ nodes, min, max }) => [nodes, min, max]))
      .toEqual(members.map(inSlice => [inSlice.length, inSlice[0], inSlice.at(-1)]))
  }
})

it.for([
  [[0]], [[7, 7]], [[-5, -1]], [[Number.MIN_VALUE, 1]], [[1e-9, 1e-3]], [[-Number.MAX_VALUE, Number.MAX_VALUE]]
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
