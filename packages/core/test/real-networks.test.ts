import { describe, expect, it, vi } from 'vitest'
import { Mesh, PERIOD } from './mesh.ts'

const codes = node => node.warnings.map(({ code }) => code)
const limited = (mesh, id, links) => ({ id, transport: { ...mesh.transport(id), maxLinks: () => links } })

describe('a node whose timers are slow', () => {
  it.for([3, 15, 21, 120])('stays a member when they fire every %d rounds, as it gets messages', async (rounds) => {
    const mesh = await Mesh.of(11, { slices: 4 })
    const others = [...mesh.nodes]
    const tab = mesh.addTab(-1)
    await mesh.run(50)
    tab.beat = rounds * PERIOD
    await mesh.run(100)
    const changes = mesh.changes(others)
    await mesh.run(260)
    expect(mesh.changes(others)).toBe(changes)
    expect(mesh.misplaced()).toEqual([])
    expect(tab.confidence).toBeGreaterThan(0)
    tab.beat = 0
    await mesh.run(rounds + 50)
    expect(mesh.misplaced()).toEqual([])
  })
})

describe('a seed that is the only peer to dial', () => {
  it.for([20, 100, 300, 700])('is linked at the first request, where frames take %d ms', async (latency) => {
    const requests = []
    for (let seed = 1; seed <= 40; seed++) {
      const mesh = new Mesh({}, seed)
      mesh.latency = () => latency
      mesh.record = true
      mesh.add(0)
      const newcomer = mesh.add(1)
      await mesh.run(20)
      const asks = ({ from, reply, needy }) => from === newcomer.id && !reply && needy
      requests.push(mesh.messages('shuffle').filter(asks).length)
      mesh.remove(...mesh.nodes)
    }
    expect(requests).toEqual(Array(40).fill(1))
  })
})

describe('a limit on links', () => {
  it.for([3, 4, 5])('of %d at every node is kept, and newcomers still get links', async (limit) => {
    const mesh = new Mesh({ slices: 3 })
    for (let i = 0; i < 24; i++) {
      mesh.add(i, limited(mesh, `n${i}`, limit))
      await mesh.run(i === 20 ? 60 : 1)
    }
    await mesh.run(60)
    expect(mesh.misplaced()).toEqual([])
    const links = mesh.nodes.map(node => node.machine.membership.links.all.filter(({ role }) => role !== 0).length)
    expect(Math.max(...links)).toBeLessThanOrEqual(limit)
    expect(Math.min(...links)).toBeGreaterThan(0)
  })

  it.for([2, 3])('of %d, which leaves no place to spare, does not keep nodes dialling', async (limit) => {
    const mesh = new Mesh({ rest: false })
    for (let i = 0; i < 16; i++) mesh.add(i, limited(mesh, `n${i}`, limit))
    await mesh.run(100)
    const linked = ({ from, to }) => mesh.nodes.find(({ id }) => id === from).machine.membership.links.has(to)
    let dials = 0
    mesh.fault = (frame) => { dials += Number(frame.channel === 'shuffle' && !frame.reply && !linked(frame)) }
    await mesh.run(100)
    expect(mesh.misplaced()).toEqual([])
    expect(dials / 16).toBeLessThan(limit === 2 ? 12 : 8)
  })

  it('of 0 leaves a node ranked through its seed', async () => {
    const mesh = await Mesh.of(5)
    const node = mesh.add(2.5, limited(mesh, 'full', 0))
    await mesh.run(60)
    expect([mesh.misplaced(), node.stats.links]).toEqual([[], 0])
  })
})

describe('joining', () => {
  it('waits for a transport that takes twelve seconds to reach a peer', async () => {
    const mesh = await Mesh.of(4)
    const { send, ...transport } = mesh.transport('slow', false)
    const reached = new Set()
    const dial = async (to, ...rest) => {
      if (!reached.has(to.id)) await new Promise(resolve => setTimeout(resolve, 12_000))
      reached.add(to.id)
      send(to, ...rest)
    }
    const node = mesh.add(9, { id: 'slow', transport: { ...transport, send: dial } })
    await mesh.run(70)
    expect([mesh.misplaced(), node.stats.links]).toEqual([[], 4])
  })

  it('one introduction makes two settled networks one', async () => {
    const mesh = await Mesh.of(6)
    for (let i = 6; i < 12; i++) mesh.add(i, { bootstrap: ['n6'] })
    await mesh.run(200)
    mesh.receivers.get('n3').introduce({ id: 'n9', addresses: ['n9'] })
    await mesh.run(80)
    expect(mesh.misplaced()).toEqual([])
  })

  it('a node with company tries introduced peers at a bounded rate', async () => {
    const mesh = await Mesh.of(4)
    await mesh.run(20)
    mesh.record = true
    for (let round = 0; round < 100; round++) {
      mesh.receivers.get('n1').introduce({ id: `stranger${round}`, addresses: ['there'] })
      await mesh.run(1)
    }
    const tried = new Set(mesh.sent.map(({ to }) => to).filter(id => id.startsWith('stranger')))
    expect(tried.size).toBeGreaterThanOrEqual(6)
    expect(tried.size).toBeLessThanOrEqual(11)
  })
})

describe('warnings', () => {
  it('name a seed that cannot be reached, once, and reach a listener that comes late', async () => {
    const mesh = new Mesh()
    const node = mesh.add(1, { bootstrap: ['mistyped'] })
    await mesh.run(100)
    const listener = vi.fn()
    node.addEventListener('warning', ({ detail }) => listener(detail.code, detail.message))
    await mesh.run(1)
    expect(listener.mock.calls).toEqual([['seeds-unreachable', expect.stringContaining('mistyped: unreachable')]])
  })

  it('name a seed that never answers, also where the node has company of its own', async () => {
    const mesh = new Mesh()
    mesh.puppet('mute')
    const node = mesh.add(1, { bootstrap: ['mute'] })
    mesh.add(2)
    await mesh.run(30)
    expect(node.warnings.map(({ message }) => message)).toEqual([expect.stringContaining('mute: it did not answer')])
  })

  it('stay away from a network that has outlived its seed', async () => {
    const mesh = await Mesh.of(4)
    await mesh.run(30)
    mesh.remove(mesh.nodes[0])
    await mesh.run(100)
    expect(mesh.nodes.flatMap(codes)).toEqual([])
  })

  it.for([['another attribute', 7.5], ['the same attribute', 2]])('tell of a twin with %s', async ([, attribute]) => {
    const mesh = await Mesh.of(5)
    await mesh.run(30)
    const twin = mesh.addTwin(mesh.nodes[2], attribute)
    await mesh.run(100)
    expect(mesh.nodes.filter(node => codes(node).includes('duplicate-id'))).toEqual([mesh.nodes[2], twin])
  })

  it('do not take a restart at another address, or a changing attribute, for a twin', async () => {
    const mesh = await Mesh.of(5)
    mesh.add(() => 10 * mesh.random())
    mesh.latency = () => 700 * mesh.random()
    await mesh.run(45)
    mesh.remove(mesh.nodes[2])
    mesh.add(7.5, { id: 'n2', transport: { ...mesh.transport('n2'), addresses: () => ['elsewhere'] } })
    await mesh.run(150)
    expect(mesh.nodes.flatMap(codes)).toEqual([])
  })
})
