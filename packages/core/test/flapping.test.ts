import { expect, it } from 'vitest'
import { Chart } from '../src/model/chart.ts'
import { Partition } from '../src/model/partition.ts'
import { Flapping } from '../src/roles/flapping.ts'
import { noteOf } from './rules-rig.ts'

it.for([
  ['two nodes that pass each other are', turn => `n${turn % 2}`, ['seat-flapping']],
  ['better nodes that make themselves known one by one are not', turn => `n${turn}`, []]
])('among the highest few, %s flapping', ([, idOf, expected]) => {
  const partition = new Partition([{}, { count: 1 }])
  const codes = []
  const warnings = { raise: ({ code }) => codes.push(code) }
  const flapping = new Flapping({ round: 0, settings: { period: 1000 }, warnings })
  for (let turn = 0; turn <= 11; turn++) {
    const notes = [turn, turn + 1].map(attribute => noteOf(idOf(attribute), attribute))
    flapping.update(new Chart({ notes, changes: turn, whole: false, drift: 0, partition, margin: 0 }))
  }
  expect(codes).toEqual(expected)
})
