import { describe, expect, it } from 'vitest'
import { codes, eventsOf, formed, hubs, seats } from './cast.ts'
import { Mesh, sizesOf } from './mesh.ts'

const linksOf = node => node.stats.links

describe('a peer that only dials out, and loses its last link', () => {
  it.for([
    ['remove', 1000], ['crash', 1000], ['crash', 5000]
  ])('is back in five seconds: %s, period %d', async ([end, period]) => {
    const mesh = new Mesh({ slices: 2, period })
    const first = mesh.add(100)
    // Like peers behind a NAT, these state addresses that lead nowhere.
    const hidden = Array.from({ length: 12 }, (_, i) => mesh.add(i, { id: `hidden${i}` }))
    const open = new Set()
    mesh.fault = ({ from, to }) => {
      if (to.startsWith('hidden') && !open.has(`${to} ${from}`)) return 'fail'
      open.add(`${from} ${to}`)
    }
    await mesh.run(10 * period / 1000)
    const second = mesh.add(50)
    await mesh.run(4 * period / 1000)
    mesh[end](first)
    for (const { machine } of mesh.nodes) machine.disconnected(first.id)
    await mesh.run(5)
    expect(hidden.filter(({ machine }) => !machine.partners.has(second.id)).map(({ id }) => id)).toEqual([])
  })
})

it('a caller whose only link says farewell is never told that it is alone, nor of the leaver again', async () => {
  const mesh = new Mesh({ slices: 2 })
  const first = mesh.add(100)
  const caller = mesh.add(1, { id: 'caller', transport: mesh.transport('caller', false) })
  await mesh.run(10)
  mesh.add(50)
  while (caller.networkSize < 3) await mesh.run(0.01)
  const sizes = eventsOf(caller, 'network:change')
  expect(linksOf(caller)).toBe(1)
  mesh.remove(first)
  await mesh.run(10)
  expect([sizes, linksOf(caller)]).toEqual([[{ size: 2 }], 1])
})

it('a drain is told although its first signature fails', async () => {
  const mesh = await formed(3, seats())
  let broken = false
  const sign = async () => broken ? Promise.reject(new Error('no key')) : Uint8Array.of(1)
  const best = mesh.add(500, { id: 'best', transport: { ...mesh.transport('best'), sign } })
  await mesh.run(10)
  broken = true
  void best.setAvailable(false)
  await mesh.run(1)
  broken = false
  await mesh.run(6)
  expect(hubs(mesh)).toEqual(['n2'])
})

it('a node that has restarted a hundred times is counted at once after one more', async () => {
  const mesh = await formed(4, seats())
  let best = mesh.add(500, { id: 'best' })
  for (let life = 0; life < 100; life++) {
    await mesh.run(1.5)
    mesh.crash(best)
    best = mesh.add(500, { id: 'best' })
  }
  await mesh.run(10)
  mesh.remove(best)
  await mesh.run(2)
  mesh.add(500, { id: 'best' })
  await mesh.run(4)
  expect(hubs(mesh)).toEqual(['best'])
})

it('a transport that cannot tell its addresses gives a warning, and seats still move', async () => {
  const mesh = await formed(3, seats())
  let broken = false
  const addresses = () => {
    if (broken) throw new Error('no interface')
    return ['best']
  }
  const best = mesh.add(500, { id: 'best', transport: { ...mesh.transport('best'), addresses } })
  await mesh.run(10)
  broken = true
  best.setAttribute(1)
  await mesh.run(2)
  expect([hubs(mesh), codes(best)]).toEqual([['n2'], ['addresses-failed']])
})

it.for([
  ['one', 1], ['half', 5], ['all', 10]
])('a peer that %s had refused is soon counted again', async ([, refusers]) => {
  const rounds = []
  for (let seed = 1; seed <= 3; seed++) {
    let banned
    const mesh = new Mesh({ slices: 2 }, seed)
    for (let i = 0; i < 11; i++) mesh.add(i, { admit: id => i >= refusers || id !== banned })
    await mesh.run(20)
    banned = 'n10'
    await mesh.run(180 + seed)
    expect(mesh.nodes[0].networkSize).toBe(10)
    banned = undefined
    let round = 0
    for (; round < 300 && sizesOf(mesh.nodes).join() !== '11'; round++) await mesh.run(1)
    rounds.push(round)
    mesh.remove(...mesh.nodes)
  }
  expect(Math.max(...rounds)).toBeLessThanOrEqual(12)
})

it('a laptop that wakes after 4,000 rounds makes nobody else sign', async () => {
  const mesh = await formed(12, 2)
  const laptop = mesh.nodes[5]
  const versions = () => mesh.nodes.map(({ machine }) => machine.member.roster.register.own?.version)
  mesh.cutOff(laptop)
  laptop.machine.tick = () => {}
  await mesh.run(40)
  const before = versions()
  delete laptop.machine.tick
  laptop.machine.resume(4000)
  mesh.cutOff()
  await mesh.run(40)
  expect([sizesOf(mesh.nodes), linksOf(laptop) > 0]).toEqual([[12], true])
  expect(versions().filter((version, i) => version !== before[i]).length).toBeLessThanOrEqual(3)
})

describe('searches for one holder', () => {
  const search = async node => (await node.findPeers({ slice: 'hub', count: 1 })).length

  it.for([1000, 20_000])('all find it, one after another, at a period of %d', async (period) => {
    const mesh = await Mesh.of(2, { slices: seats(), period })
    await mesh.run(60)
    mesh.latency = () => 1
    const many = async () => {
      let found = 0
      for (let i = 0; i < 300; i++) found += await search(mesh.nodes[0])
      return found
    }
    expect(await mesh.await(many(), 12)).toBe(300)
    expect(mesh.nodes[1].stats.refused).toBe(0)
  })

  it('share their requests when a thousand are made at once', async () => {
    const mesh = await formed(2, seats())
    mesh.record = true
    const found = await mesh.await(Promise.all(Array.from({ length: 1000 }, async () => search(mesh.nodes[0]))), 1)
    expect(new Set(found)).toEqual(new Set([1]))
    expect(mesh.messages('find').length).toBeLessThanOrEqual(8)
  })

  it.for([[false, 2.5], [true, 0.5]])('repeat a lost request; connection closed: %s', async ([closes, seconds]) => {
    const mesh = await formed(2, seats())
    let lost = 0
    mesh.fault = ({ channel }) => channel === 'find' && lost++ === 0 ? 'lose' : undefined
    const found = search(mesh.nodes[0])
    await mesh.run(0.1)
    if (closes) mesh.nodes[0].machine.disconnected('n1')
    expect(await mesh.await(found, seconds)).toBe(1)
  })
})

it.for([
  [seats({ count: 2 }), 'hub'], [[{}, { name: 'chief', count: 1 }], 'chief'], [seats({ quorum: 2 }), 'leaf']
])('the last node left, given the slices %j, is a %s', async ([slices, name]) => {
  const mesh = await formed(2, seats())
  mesh.remove(mesh.nodes[0])
  await mesh.run(20)
  mesh.nodes[0].setSlices(slices)
  await mesh.run(20)
  expect(mesh.nodes[0].slice.name).toBe(name)
})
