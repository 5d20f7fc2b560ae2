// How soon things happen. The tests on sockets show that they do, and cannot count rounds without timing the machine.
import { describe, expect, it } from 'vitest'
import { Mesh, sizesOf } from './mesh.ts'

const range = count => Array.from({ length: count }, (_, i) => i)
const UNEQUAL = [{ share: 0.1 }, { share: 0.2 }, { share: 0.6 }, { name: 'hub', share: 0.1 }]
const EXTREME = [-1.7e12, -2, -1, -0.5, 0, 0.25, 0.3, 1.7e12, 1.7e12 + 1, 1.7e12 + 2]

const isRight = mesh => mesh.misplaced().length === 0 && String(sizesOf(mesh.nodes)) === String(mesh.nodes.length)
const rests = mesh => mesh.nodes.every(({ stats }) => stats.resting)

/** Fails unless the condition comes true within that many rounds. */
async function within (mesh, rounds, condition) {
  for (let round = 0; round < rounds && !condition(mesh); round++) await mesh.run(1)
  expect(condition(mesh), `${condition} after ${rounds} rounds`).toBe(true)
}

async function resting (count, options, seed) {
  const mesh = await Mesh.of(count, options, seed)
  await within(mesh, 300, () => isRight(mesh) && rests(mesh))
  return mesh
}

describe.for([1, 2])('with seed %i', (seed) => {
  it.for([
    { what: '2 nodes', attributes: [1, 2] },
    { what: '3 nodes', attributes: [3, 1, 2] },
    { what: 'equal attributes', attributes: range(20).map(() => 5) },
    { what: 'unequal shares', attributes: range(10), slices: UNEQUAL },
    { what: 'negative, fractional and huge attributes', attributes: EXTREME }
  ])('all are placed within 60 rounds, with $what', async ({ attributes, slices }) => {
    const mesh = new Mesh({ slices }, seed)
    for (const attribute of attributes) mesh.add(attribute)
    await within(mesh, 60, isRight)
  })

  it.for<[string, (mesh) => unknown]>([
    ['a leaver', mesh => mesh.remove(mesh.nodes[7])],
    ['a crash', mesh => mesh.crash(mesh.nodes[7])],
    ['a newcomer', mesh => mesh.add(2.5)],
    ['a newcomer without a seed, which its host introduces', (mesh) => {
      const { id } = mesh.add(2.5, { bootstrap: [] })
      mesh.receivers.get(id).introduce({ id: 'n1', addresses: ['n1'] })
    }],
    ['a new attribute', mesh => mesh.nodes[1].setAttribute(20)]
  ])('a resting network is right within 60 rounds of %s, and rests within 300', async ([, happen]) => {
    const mesh = await resting(8, {}, seed)
    happen(mesh)
    expect(isRight(mesh)).toBe(false)
    await within(mesh, 60, isRight)
    await within(mesh, 300, rests)
  })

  it('seats are taken within 60 rounds, and taken again within 60 of a crash at rest', async () => {
    const mesh = await Mesh.of(6, { slices: [{ name: 'leaf' }, { name: 'hub', count: 3 }] }, seed)
    const hubs = () => mesh.nodes.filter(({ slice }) => slice?.name === 'hub').map(({ attribute }) => attribute).join()
    await within(mesh, 60, () => hubs() === '3,4,5')
    await within(mesh, 300, rests)
    mesh.crash(mesh.nodes[5])
    await within(mesh, 60, () => hubs() === '2,3,4')
  })

  it('an observer is ready within 15 rounds', async () => {
    const mesh = await resting(6, { slices: 2 }, seed)
    const observer = mesh.add(undefined, { observer: true, slices: undefined })
    await mesh.await(observer.whenReady(), 15)
    expect([observer.networkSize, observer.slices.length]).toEqual([6, 2])
  })

  it.for(['jk', 'mod-jk'])('%s has ten nodes in order within 150 rounds', async (algorithm) => {
    const mesh = await Mesh.of(10, { algorithm }, seed)
    await within(mesh, 150, () => mesh.nodes.every(({ rank }, place) => rank > (mesh.nodes[place - 1]?.rank ?? 0)))
  })

  it('ranking has eight nodes in the right half within 300 rounds', async () => {
    const mesh = await Mesh.of(8, { algorithm: 'ranking', slices: 2 }, seed)
    await within(mesh, 300, () => mesh.misplaced().length === 0)
  })
})
