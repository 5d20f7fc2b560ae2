import { describe, expect, it } from 'vitest'
import { Mesh, sizesOf } from './mesh.ts'

const ONE_SEAT = [{ name: 'rest' }, { name: 'leader', count: 1 }]
const leaders = mesh => mesh.nodes.filter(({ slice }) => slice?.name === 'leader')

async function formed (count, options = {}, seed = 1) {
  const mesh = await Mesh.of(count, options, seed)
  await mesh.run(60)
  return mesh
}

describe('news', () => {
  it('does not wait for a round of a minute', async () => {
    const mesh = await Mesh.of(12, { period: 60_000, slices: 12 })
    await mesh.run(20 * 60)
    const events = [() => mesh.nodes[11].setAttribute(-1), () => mesh.remove(mesh.nodes[3]), () => mesh.add(99)]
    for (const happen of events) {
      happen()
      expect(mesh.misplaced()).not.toEqual([])
      await mesh.run(1.5)
      expect([mesh.misplaced(), sizesOf(mesh.nodes)]).toEqual([[], [mesh.nodes.length]])
    }
  })

  it('of labels lets a search go straight to the one node that has them', async () => {
    const mesh = await formed(60)
    mesh.nodes[30].setLabels({ gpu: true })
    await mesh.run(1)
    mesh.record = true
    const found = await mesh.await(mesh.nodes[1].findPeers({ where: { gpu: true }, count: 1 }))
    expect(found).toMatchObject([{ id: 'n30', labels: { gpu: true } }])
    expect(mesh.messages('find').filter(({ reply }) => !reply).map(({ to }) => to)).toEqual(['n30'])
  })

  it('of an address lets all find a node that has moved during a rest', async () => {
    const mesh = new Mesh({ slices: ONE_SEAT })
    let address = 'old'
    // The links live on, but a search dials afresh.
    const dialling = ({ send, ...transport }) => ({
      ...transport,
      send: (to, channel, frame, reply) => {
        if (to.id === 'best' && channel === 'find' && to.addresses[0] !== address) throw new Error('nobody is there')
        send(to, channel, frame, reply)
      }
    })
    const add = (attribute, id, options = {}) =>
      mesh.add(attribute, { id, transport: dialling(mesh.transport(id)), ...options })
    const askers = Array.from({ length: 15 }, (_, i) => add(i, `n${i}`))
    mesh.add(100, { id: 'best', transport: { ...mesh.transport('best'), addresses: () => [address] } })
    await mesh.run(100)
    address = 'new'
    await mesh.run(3)
    const observer = add(undefined, 'observer', { observer: true })
    const find = async node => mesh.await(node.findPeers({ order: 'best', count: 1 }))
    for (const asker of askers) expect(await find(asker)).toMatchObject([{ id: 'best', multiaddrs: ['new'] }])
    await mesh.await(observer.whenReady(), 15)
    expect(await find(observer)).toMatchObject([{ id: 'best', multiaddrs: ['new'] }])
  })
})

describe('a node that restarts with the same id', () => {
  it.for(['remove', 'crash'].flatMap(end => [0, 2, 30].map(pause => [end, pause])))(
    'is counted once, at its new attribute, after a %s and %d rounds', async ([end, pause]) => {
      const mesh = await formed(10)
      for (const attribute of [20, 30, 40]) {
        mesh.nodes[4].setAttribute(attribute)
        await mesh.run(2)
      }
      mesh[end](mesh.nodes[4])
      await mesh.run(pause)
      mesh.add(-1, { id: 'n4' })
      await mesh.run(5)
      expect([mesh.misplaced(), sizesOf(mesh.nodes)]).toEqual([[], [10]])
      const changes = mesh.changes()
      await mesh.run(40)
      expect([mesh.changes(), mesh.nodes.flatMap(({ warnings }) => warnings)]).toEqual([changes, []])
    })
})

it('a node that is cut off for three seconds changes nobody\'s slice, whenever its heartbeat is due', async () => {
  const mesh = await formed(10)
  const changes = mesh.changes()
  // Each spell begins one round later in the cycle of heartbeats.
  for (let spell = 0; spell < 6; spell++) {
    mesh.cutOff(mesh.nodes[9])
    await mesh.run(3)
    mesh.cutOff()
    await mesh.run(22)
  }
  expect([mesh.changes(), mesh.misplaced()]).toEqual([changes, []])
})

describe('a rush for one seat', () => {
  const RUSH = [27, 21, 25, 20, 26, 23, 22, 24]

  /** Newcomers that each await `whenSettled`. @returns those that it gave the seat, and the most holders at once */
  async function rush (mesh, attributes, gap) {
    const promised = []
    const waits = []
    let [holders, sure] = [0, 0]
    const watch = async (rounds) => {
      for (let i = 0; i < 20 * rounds; i++) {
        await mesh.run(0.05)
        holders = Math.max(holders, leaders(mesh).length)
        sure = Math.max(sure, leaders(mesh).filter(({ confidence }) => confidence >= 0.95).length)
      }
    }
    for (const attribute of attributes) {
      waits.push(mesh.add(attribute).whenSettled().then(({ name }) => name === 'leader' && promised.push(attribute)))
      await watch(gap)
    }
    await watch(20)
    await mesh.await(Promise.all(waits), 1)
    return { promised, holders, sure }
  }

  it.for([
    ['at once', RUSH, 0], ['one a round', RUSH, 1], ['each higher than the last', RUSH.toSorted(), 1]
  ])('by eight newcomers, %s, is promised only to the best', async ([, attributes, gap]) => {
    for (const seed of [1, 2, 3]) {
      const mesh = await formed(4, { slices: ONE_SEAT }, seed)
      const { promised, holders, sure } = await rush(mesh, attributes, gap)
      expect([promised, sure, leaders(mesh).map(({ attribute }) => attribute)]).toEqual([[27], 1, [27]])
      expect(holders).toBeLessThanOrEqual(2)
      mesh.remove(...mesh.nodes)
    }
  })
})
