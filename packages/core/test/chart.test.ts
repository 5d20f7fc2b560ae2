import fc from 'fast-check'
import { expect, it } from 'vitest'
import { Chart } from '../src/model/chart.ts'
import { compareNodes } from '../src/model/key.ts'
import { Partition } from '../src/model/partition.ts'
import { seatPost, sharePost } from '../src/model/posts.ts'
import { Shortlist } from '../src/model/shortlist.ts'
import { crowd, noteOf } from './rules-rig.ts'

const RUNS = { seed: 1, numRuns: 150 }
const chartOf = (notes, partition) =>
  new Chart({ notes: notes.toSorted(compareNodes), changes: 0, whole: true, drift: 0, partition, margin: 0 })
const seatsIn = chart => Object.fromEntries([...chart.seating.holders].map(([id, { slice }]) => [id, slice.index]))
const indexesIn = chart => chart.notes.map((_, place) => chart.sliceAt(place).index)

const terms = fc.record({
  count: fc.integer({ min: 1, max: 3 }),
  lead: fc.constant(0.1),
  dialable: fc.constant(true),
  where: fc.constant({ gpu: true }),
  per: fc.constant('zone')
}, { requiredKeys: ['count'] })
const traits = fc.record({
  attribute: fc.nat(20),
  gpu: fc.boolean(),
  zone: fc.nat(3),
  dialable: fc.nat(3),
  available: fc.nat(5),
  stands: fc.nat(12),
  challenges: fc.boolean()
})
const tiers = fc.array(terms, { minLength: 1, maxLength: 2 })
const networks = fc.tuple(tiers, fc.array(traits, { maxLength: 70, size: 'max' }))
  .map(([specs, nodes]) => {
    const partition = new Partition([{}, ...specs])
    const notes = nodes.map(({ attribute, gpu, zone, dialable, available, stands, challenges }, place) => {
      const slice = partition.counted[stands]
      const stance = { available: available > 0, post: slice && seatPost(slice, zone), challenges }
      const id = ['host-1dzz9sv', 'host-1my1y60'][place] ?? `n${place}`
      return noteOf(id, attribute, { facts: zone ? { gpu, zone } : { gpu }, addresses: dialable ? ['/a'] : [], stance })
    })
    return { partition, notes }
  })

function seatsBySorting ({ partition, notes }) {
  const seats = {}
  for (const slice of partition.slices.slice(1).reverse()) {
    for (const zone of slice.per ? [1, 2, 3] : [undefined]) {
      const stands = ({ stance }) => Number(slice.lead > 0 && stance.post === seatPost(slice, zone))
      const eligible = notes.filter(({ id, stance, facts, addresses }) => !(id in seats) && stance.available
        && (!slice.dialable || addresses.length > 0) && (!slice.where || facts.gpu) && (!zone || facts.zone === zone))
      const worth = note => note.attribute + (stands(note) && !note.stance.challenges ? 0.1 * note.attribute : 0)
      eligible.sort((a, b) => stands(b) - stands(a) || worth(b) - worth(a) || compareNodes(b, a))
      for (const { id } of eligible.slice(0, slice.count)) seats[id] = slice.index
    }
  }
  return seats
}

it('seats go to the best eligible nodes that stand, and then to the best of the others', () => {
  fc.assert(fc.property(networks, (network) => {
    expect(seatsIn(chartOf(network.notes, network.partition))).toEqual(seatsBySorting(network))
  }), RUNS)
})

it('a shortlist gives the same seats as all notes do, also once a holder has gone', () => {
  fc.assert(fc.property(networks, ({ notes, partition }) => {
    const chart = chartOf(notes, partition)
    for (const gone of [undefined, ...Object.keys(seatsIn(chart)).slice(0, 1)]) {
      const without = list => [...list].filter(({ id }) => id !== gone)
      const truth = seatsBySorting({ partition, notes: without(notes) })
      expect(seatsIn(chartOf(without(chart.shortlist.kept), partition))).toEqual(truth)
    }
  }), RUNS)
})

it('a shortlist has use for just the notes that it would keep', () => {
  fc.assert(fc.property(networks, ({ notes: [newcomer, ...notes], partition }) => {
    fc.pre(newcomer !== undefined)
    const kept = chartOf([newcomer, ...notes], partition).shortlist.kept.has(newcomer)
    expect(chartOf(notes, partition).shortlist.useOf(newcomer) !== 'none').toBe(kept)
  }), RUNS)
})

it('a shortlist stays within a roster\'s size, however many groups there are and however many stand', () => {
  const notes = crowd(1500).map(({ id }, zone) => noteOf(id, zone, { facts: { zone }, stance: { post: '1' } }))
  const partition = new Partition([{}, { count: 1, per: 'zone', lead: 1 }])
  expect(new Shortlist(notes, partition).kept.size).toBeLessThanOrEqual(1024)
})

it.for([
  [0.1, 100, 109, false], [0.1, 100, 111, true], [0.1, -100, -91, false], [0.1, -100, -89, true],
  [Infinity, 0, 1e300, false]
])(
  'with a lead of %d, a holder of %d is challenged by %d: %s', ([lead, held, attribute, challenged]) => {
    const holder = noteOf('holder', held, { stance: { post: '1' } })
    const { seating } = chartOf([holder], new Partition([{}, { count: 1, lead }]))
    expect(seating.wouldChallenge(noteOf('rival', attribute)) !== undefined).toBe(challenged)
    expect(seating.wouldSeat(noteOf('rival', attribute))).toBeUndefined()
  })

it('a seat stays empty among fewer than its quorum', () => {
  const partition = new Partition([{}, { count: 1, quorum: 3 }])
  expect([2, 3].map(size => indexesIn(chartOf(crowd(size), partition)))).toEqual([[0, 0], [0, 0, 1]])
})

it('an unavailable node is in the lowest slice, and does not count towards a min', () => {
  const notes = [...crowd(9), noteOf('drained', 999, { stance: { available: false } })]
  expect(indexesIn(chartOf(notes, new Partition([{}, { share: 0.1, min: 2 }]))).join('')).toBe('0000000110')
})

it('a node is believed in a share next to its rank, but not in a far one, nor in that of another partition', () => {
  const partition = new Partition(10)
  const believed = (index, named = partition) => {
    const note = noteOf('held', 149.5, { stance: { post: sharePost(named.slices[index], named) } })
    return chartOf([...crowd(99), note], partition).sliceAt(50).index
  }
  expect([believed(4), believed(9), believed(4, new Partition(9))]).toEqual([4, 5, 5])
})

it('a slice of a total has the fewest highest nodes that make it up', () => {
  const specs = fc.oneof(
    fc.record({ total: fc.integer({ min: 1, max: 400 }) }),
    fc.record({ shareOfTotal: fc.constantFrom(0.25, 0.5, 1) })
  )
  fc.assert(fc.property(specs, fc.array(fc.integer({ min: -9, max: 99 })), (spec, others) => {
    const notes = [1, ...others].map((attribute, place) => noteOf(`n${place}`, attribute))
    const chart = chartOf(notes, new Partition([{}, spec]))
    const sumFrom = place => chart.notes.slice(place).reduce((sum, { attribute }) => sum + Math.max(0, attribute), 0)
    const wanted = spec.total ?? spec.shareOfTotal * sumFrom(0)
    expect(indexesIn(chart)).toEqual(chart.notes.map((_, place) => Number(sumFrom(place + 1) < wanted)))
  }), RUNS)
})

it('where all have nothing, a share of the total goes to the highest node that is available', () => {
  const notes = [noteOf('low', -2), noteOf('next', -1), noteOf('drained', 0, { stance: { available: false } })]
  expect(indexesIn(chartOf(notes, new Partition([{}, { shareOfTotal: 0.5 }])))).toEqual([0, 1, 0])
})

it('a key of a sample stands for many nodes, of which a boundary takes only those that it needs', () => {
  const summary = { keys: crowd(10, 5, 0), exact: false, size: 1000 }
  expect(new Partition([{}, { total: 750 }]).boundsIn(summary).top).toBeCloseTo(0.85, 9)
  expect(new Partition([{}, { share: 0.01, min: 30 }]).boundsIn(summary).top).toBeCloseTo(0.97, 9)
})

it.for([
  [{ count: 1, lead: -1 }, '[1].lead must be'],
  [{ count: 1, delay: Infinity }, '[1].delay must be'],
  [{ count: 1, quorum: 1.5 }, '[1].quorum must be'],
  [{ count: 1, per: 'a zone' }, '[1].per must be 1 to 64 letters'],
  [{ count: 1, where: { zone: ['eu'] } }, '[1].where.zone must be a value, or { in'],
  [{ count: 1, min: 1 }, '[1].min must be left out where there is no share'],
  [{ share: 0.5, lead: 0.1 }, '[1].lead must be left out where there is no count'],
  [{ share: 0.5, total: 9 }, '[1].total must be left out where there is a share'],
  [{ shareOfTotal: 1.5 }, '[1].shareOfTotal must be a number above 0 and at most 1'],
  [{ total: 0 }, '[1].total must be a finite number above 0'],
  [[{ share: 0.1, min: 2 }, { share: 0.1 }], 'only the highest share can have one'],
  [[{ total: 9 }, { count: 1 }], '[1].total must be in the second of two slices']
])('%j is refused with its cause', ([specs, cause]) => {
  expect(() => new Partition([{}, specs].flat())).toThrow(cause)
})
