import { createSimulation } from '@p2p-slicer/sim'
import { expect, it } from 'vitest'
import { idsOf, run, sorted } from './steps.ts'

it('dialable seats go to the best nodes that can be dialled, and a watch follows them', () => {
  const slices = [{ name: 'leaf' }, { name: 'hub', count: 3, dialable: true }]
  const simulation = createSimulation({ nodes: 30, dialOnly: 0.5, latency: 0.1, slices })
  const deserving = () => sorted(simulation).filter(({ traits }) => traits.dialable).slice(-3)
  let watched
  simulation.nodes[0].slicer.watchPeers({ slice: 'hub', includeSelf: true }, ({ peers }) => { watched = idsOf(peers) })
  sorted(simulation).find(({ traits }) => !traits.dialable).slicer.setAttribute(1e9)
  expect(run(simulation, 20).at(-1).misplaced).toBe(0)
  simulation.remove(deserving().findLast(node => node !== simulation.nodes[0]), { graceful: true })
  expect(run(simulation, 3).at(-1).misplaced).toBe(0)
  const holders = simulation.nodes.filter(({ slicer }) => slicer.slice.name === 'hub')
  expect([idsOf(holders).sort(), watched.sort()]).toEqual(Array(2).fill(idsOf(deserving()).sort()))
})
