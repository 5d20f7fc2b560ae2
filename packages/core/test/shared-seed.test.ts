import { describe, expect, it } from 'vitest'
import { Mesh } from './mesh.ts'

/** Nodes whose one seed address leads to the node that `route` chooses for the caller. */
function behindBalancer (mesh, count, route) {
  for (let i = 0; i < count; i++) {
    const locate = async () => {
      const id = `n${route(i)}`
      return id === `n${i}` ? undefined : { id, addresses: [id] }
    }
    mesh.add(i, { bootstrap: ['balancer'], transport: { ...mesh.transport(`n${i}`), locate } })
  }
}

const sizes = mesh => [...new Set(mesh.nodes.map(node => node.networkSize))]
const allRest = mesh => mesh.nodes.every(node => node.stats.resting)

describe('a seed address that all nodes share', () => {
  it.for([1, 2, 3, 4])('unites two resting networks, with seed %i', async (seed) => {
    const half = 3
    const mesh = new Mesh({ slices: 2 }, seed)
    let apart = true
    let calls = 0
    const withinHalf = caller => caller - caller % half + (caller + 1) % half
    behindBalancer(mesh, 2 * half, caller => apart ? withinHalf(caller) : calls++ % (2 * half))
    await mesh.run(400)
    expect([sizes(mesh), allRest(mesh)]).toEqual([[half], true])
    apart = false
    await mesh.run(200)
    expect([sizes(mesh), mesh.misplaced()]).toEqual([[2 * half], []])
  })

  it('is no cause for a warning once it leads to the only node that is up', async () => {
    const mesh = new Mesh()
    let calls = 0
    behindBalancer(mesh, 1, () => {
      if (calls++ === 0) throw new Error('no node is ready')
      return 0
    })
    await mesh.run(60)
    expect(mesh.nodes[0].warnings).toEqual([])
  })

  it('is seldom called at rest, and lets the network rest', async () => {
    const mesh = new Mesh({ slices: 2 })
    let calls = 0
    behindBalancer(mesh, 20, () => calls++ % 20)
    await mesh.run(400)
    const before = calls
    let roundsAtRest = 0
    for (let round = 0; round < 480; round++) {
      await mesh.run(1)
      roundsAtRest += Number(allRest(mesh))
    }
    // Nodes that are awake make 80 calls in that time.
    expect(calls - before).toBeLessThan(50)
    expect(roundsAtRest).toBeGreaterThan(400)
  })
})
