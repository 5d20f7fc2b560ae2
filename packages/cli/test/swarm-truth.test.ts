import { Partition } from '@p2p-slicer/core/internal'
import { expect, it } from 'vitest'
import { describeExtent, describeTerms } from '../src/report/terms.ts'
import { trueSlices } from '../src/swarm/truth.ts'

const ATTRIBUTES = [10, 20, 30, 40, 100, 105]
const ZONES = ['us', 'us', 'eu', undefined, 'eu', 'eu']

// In the last two columns, each digit is the slice of one node: that which it has, and that which it should have.
it.for([
  [[{ total: 206 }], '000000', '000111'],
  [[{ total: 205 }], '000000', '000011'],
  [[{ total: 1000 }], '000000', '111111'],
  [[{ shareOfTotal: 0.3 }], '000000', '000001'],
  [[{ share: 0.1, min: 2 }, { count: 1 }], '000000', '000112'],
  [[{ count: 1, per: 'zone' }], '000000', '010001'],
  [[{ count: 1, where: { zone: 'us' } }, { count: 1 }], '000000', '010002'],
  [[{ count: 1, quorum: 7 }], '000001', '000000'],
  [[{ count: 1 }], '000010', '000001'],
  [[{ count: 1, lead: 0.1 }], '000010', '000010'],
  [[{ count: 1, lead: 0.01 }], '000010', '000001'],
  [[{ count: 2, lead: 0.1 }], '000110', '000011'],
  [[{ count: 2, lead: Infinity }], '100000', '100001'],
  [[{ count: 1, lead: Infinity }], '110000', '010000'],
  [[{ count: 1, delay: 2000 }], '100000', '100000'],
  [[{ count: 1, delay: 500 }], '100000', '000001']
])('the truth of %j, where nodes say %s, is %s', ([specs, told, truth]) => {
  const partition = new Partition([{}, ...specs])
  const nodes = ATTRIBUTES.map((attribute, place) =>
    ({ attribute, labels: ZONES[place] ? { zone: ZONES[place] } : {}, told: partition.slices[told[place]], age: 1000 }))
  expect(trueSlices(nodes, partition).map(({ index }) => index).join('')).toBe(truth)
})

it('words all the terms of a seat', () => {
  const where = { gpu: true, memory: { min: 16 }, zone: { in: ['eu', 'a b'] }, os: { not: 'win' } }
  const slice = { count: 2, per: 'rack', where, lead: 0.1, delay: 60_000, quorum: 3 }
  expect([describeExtent(slice), ...describeTerms(slice)]).toEqual([
    '2 seats per rack', 'where gpu=true and memory>=16 and zone in eu,"a b" and os!=win', 'lead 10%', 'delay 60 s',
    'quorum 3'
  ])
})
