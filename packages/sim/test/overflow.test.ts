import { createSimulation } from '@p2p-slicer/sim'
import { expect, it } from 'vitest'
import { seededRandom } from '../src/random.ts'
import { run, sizes, sum } from './steps.ts'

const byRoster = ({ nodes }) => nodes.filter(({ machine }) => machine.member.sources.byRoster).length

it('a network stays right as it outgrows its roster, and is exact again once it has shrunk', () => {
  const random = seededRandom(1)
  const simulation = createSimulation({ attributes: Array.from({ length: 950 }, random), slices: 4 })
  run(simulation, 30)
  expect([sizes(simulation), byRoster(simulation)]).toEqual([[950], 950])

  const growing = Array.from({ length: 30 }, () => {
    for (let i = 0; i < 4; i++) simulation.add(random())
    return simulation.step()
  })
  const large = run(simulation, 60)
  expect(byRoster(simulation)).toBe(0)

  const shrinking = Array.from({ length: 30 }, () => {
    for (const node of simulation.nodes.slice(-5)) simulation.remove(node, { graceful: true })
    return simulation.step()
  })
  const small = run(simulation, 90)
  expect([sizes(simulation), byRoster(simulation), small.at(-1).misplaced]).toEqual([[920], 920, 0])

  const rounds = [...growing, ...large, ...shrinking, ...small]
  expect(Math.max(...rounds.map(({ misplaced, nodes }) => misplaced / nodes))).toBeLessThanOrEqual(0.05)
  // The newcomers' first slices, and one for each of the 270 events at each of the three boundaries, would be 930.
  expect(sum(rounds, 'sliceChanges')).toBeLessThanOrEqual(400)
})
