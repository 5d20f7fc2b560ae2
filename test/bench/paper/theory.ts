import { createSimulation } from '@p2p-slicer/sim'

export interface LemmaResult {
  beta: number
  /** The chance of a slice outside (1 ± β)np that the lemma allows, and the share of slices that were. */
  allowed: number
  observed: number
}

/** Lemma 4.1. Sorting only moves random values around, so JK's first slices already have their final sizes. */
export function checkLemma (nodes: number, seed: number): LemmaResult[] {
  const slices = 100
  const sizes = Array.from({ length: 20 }, (_, trial) => {
    const options = { algorithm: 'jk', nodes, slices, view: 2, sampler: 'uniform' } as const
    const simulation = createSimulation({ ...options, seed: seed + trial })
    simulation.step()
    return [...Map.groupBy(simulation.nodes, ({ slicer }) => slicer.slice).values()].map(({ length }) => length)
  }).flat()
  const expected = nodes / slices
  return [0.2, 0.25, 0.3, 0.35, 0.4].map(beta => ({
    beta,
    allowed: Math.min(1, 2 * Math.exp(-beta * beta * expected / 3)),
    observed: sizes.filter(size => Math.abs(size - expected) > beta * expected).length / sizes.length
  }))
}

export interface TheoremResult {
  coefficient: number
  /** Nodes with as many samples as the theorem asks for, and the share of them in their true slice. */
  nodes: number
  right: number
}

/** Theorem 5.1, after 20 rounds of uniform sampling: ten samples a round from the view, and on average two by UPD. */
export function checkTheorem (nodes: number, seed: number): TheoremResult[] {
  const rounds = 20
  const plainRanking = { algorithm: 'ranking', window: Infinity } as const
  const simulation = createSimulation({ ...plainRanking, nodes, slices: 10, view: 10, sampler: 'uniform', seed })
  while (simulation.round < rounds) simulation.step()
  const estimates = simulation.nodes.map((node) => {
    const rank = node.slicer.rank ?? 0.5
    const distance = Math.min(...node.slicer.slices.slice(1).map(({ lower }) => Math.abs(rank - lower)))
    const { lower, upper } = simulation.trueSlice(node)
    return { rank, distance, right: rank > lower && rank <= upper }
  })
  return [[0.8, 1.282], [0.9, 1.645], [0.95, 1.96], [0.99, 2.576]].map(([coefficient, z]) => {
    const needed = (rank: number, distance: number): number => (z * Math.sqrt(rank * (1 - rank)) / distance) ** 2
    // Only the view's samples are certain, so only they are counted.
    const enough = estimates.filter(({ rank, distance }) => 10 * rounds >= needed(rank, distance))
    return { coefficient, nodes: enough.length, right: enough.filter(({ right }) => right).length / enough.length }
  })
}
