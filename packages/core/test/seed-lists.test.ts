import { describe, expect, it } from 'vitest'
import { Mesh, sizesOf } from './mesh.ts'

const SEEDS = [1, 2, 3]
const codesOf = nodes => nodes.flatMap(({ warnings }) => warnings.map(({ code }) => code))

/** A node whose transport learns who is at a seed's address only by reaching it, as libp2p's does. */
function start (mesh, id, bootstrap) {
  async function locate (address) {
    const seed = address.replace('at-', '')
    if (!mesh.receivers.has(seed)) throw new Error('refused')
    return seed === id ? undefined : { id: seed, addresses: [seed] }
  }
  const transport = { ...mesh.transport(id), locate }
  return mesh.add(mesh.nodes.length, { id, bootstrap: bootstrap.map(seed => `at-${seed}`), transport })
}

describe.for(SEEDS)('with one list of seeds for all, and the random seed %i,', (seed) => {
  it.for(['abcde', 'deabc', 'adec', 'ade'])('nobody warns where %s start in turn', async (order) => {
    const mesh = new Mesh({}, seed)
    for (const id of order) {
      start(mesh, id, ['a', 'b', 'c'])
      await mesh.run(2 * mesh.random())
    }
    await mesh.run(60)
    expect([sizesOf(mesh.nodes), codesOf(mesh.nodes)]).toEqual([[order.length], []])
  })

  it('nor does a node that a seed has found by another way', async () => {
    const mesh = new Mesh({}, seed)
    const list = [...'abcdefg']
    start(mesh, 'early', list)
    await mesh.run(4)
    start(mesh, 'a', list)
    mesh.receivers.get('a').introduce({ id: 'early', addresses: ['early'] })
    await mesh.run(60)
    expect([sizesOf(mesh.nodes), codesOf(mesh.nodes)]).toEqual([[2], []])
  })

  it('but one does whose company may be an island, as no seed can be reached', async () => {
    const mesh = new Mesh({}, seed)
    const node = start(mesh, 'd', ['a', 'b', 'c'])
    start(mesh, 'e', ['d'])
    await mesh.run(15)
    expect([node.networkSize, codesOf([node])]).toEqual([2, ['seeds-unreachable']])
  })
})

it('a seed that stays alone warns of the other seeds', async () => {
  const mesh = new Mesh()
  start(mesh, 'a', ['a', 'b'])
  await mesh.run(15)
  expect(codesOf(mesh.nodes)).toEqual(['seeds-unreachable'])
})
