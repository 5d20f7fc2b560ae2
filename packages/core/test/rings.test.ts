import { describe, expect, it } from 'vitest'
import { Mesh, sizesOf } from './mesh.ts'

const SIZE = 12

/** A network whose hosts take back all but two links of each node. */
async function starvedMesh (seed) {
  const mesh = new Mesh({ slices: 4, period: 200 }, seed)
  let limit = 5
  for (let i = 0; i < SIZE; i++) {
    const id = `n${i}`
    mesh.add(i, { id, transport: { ...mesh.transport(id), maxLinks: () => limit } })
  }
  await mesh.run(6)
  limit = 2
  return mesh
}

describe('nodes with two links each', () => {
  it('stay one network, though calls outside the links often fail', async () => {
    const counts = []
    for (const seed of [1, 2, 3]) {
      const mesh = await starvedMesh(seed)
      const isLink = ({ from, to }) => mesh.nodes.find(({ id }) => id === from).machine.membership.links.has(to)
      mesh.fault = frame => !frame.reply && !isLink(frame) && mesh.random() < 0.5 ? 'lose' : undefined
      for (const node of mesh.nodes.slice(0, 6)) {
        node.setAttribute(node.attribute + SIZE)
        await mesh.run(10)
        counts.push(...mesh.nodes.map(({ networkSize }) => networkSize))
      }
      mesh.remove(...mesh.nodes)
    }
    expect(counts.filter(count => count !== SIZE).length / counts.length).toBeLessThan(0.02)
  })

  it('are all right, by riffle, as a roster would count only its own ring', async () => {
    const mesh = await starvedMesh(1)
    await mesh.run(30)
    expect([sizesOf(mesh.nodes), mesh.misplaced()]).toEqual([[SIZE], []])
  })
})
