import { describe, expect, it } from 'vitest'
import { codes, eventsOf, formed, hubs, pause, seats, withRole } from './cast.ts'
import { Mesh, PERIOD } from './mesh.ts'

async function serving (options = {}, terms = {}) {
  const mesh = await formed(3, seats(terms))
  const role = withRole(mesh.nodes, options)
  await mesh.run(8)
  expect(role.log.splice(0)).toEqual(['n2 starts', 'n2 serves'])
  return { mesh, holder: mesh.nodes[2], ...role }
}

describe('a role', () => {
  it('starts once, on the best, where nodes start together', async () => {
    const mesh = await Mesh.of(12, { slices: seats() })
    const { log } = withRole(mesh.nodes)
    await mesh.run(20)
    expect(log).toEqual(['n11 starts', 'n11 serves'])
  })

  it('never overlaps itself, however fast the slice changes', async () => {
    const mesh = await formed(4, [{ name: 'leaf' }, { name: 'hub', share: 0.25 }])
    const [node] = mesh.nodes
    const { log } = withRole([node], { start: 2.5, cleanUp: 1.5 })
    for (let flip = 0; flip < 6; flip++) {
      void node.setAvailable(flip % 2 === 0)
      node.setAttribute(500)
      await mesh.run(1 + flip)
    }
    await mesh.run(10)
    const cycle = ['n0 starts', 'n0 serves', 'n0 cleans up', 'n0 is done']
    expect(log.length).toBeGreaterThanOrEqual(2 * cycle.length)
    expect(log).toEqual(Array.from({ length: Math.ceil(log.length / 4) }, () => cycle).flat())
  })

  it.for([
    ['a drain', ({ holder }) => holder.setAvailable(false)],
    ['a stop', ({ holder }) => holder.stop()],
    ['a better number', ({ mesh }) => mesh.nodes[1].setAttribute(500)]
  ])('is handed over at %s in either order', async ([, event]) => {
    const stopFirst = await serving({ cleanUp: 5 })
    void event(stopFirst)
    await stopFirst.mesh.run(10)
    expect(stopFirst.log).toEqual(['n2 cleans up', 'n2 is done', 'n1 starts', 'n1 serves'])
    expect(stopFirst.times['n1 starts'] - stopFirst.times['n2 is done']).toBeLessThan(0.5)

    const startFirst = await serving({ handOver: 'start-first', start: 5 })
    void event(startFirst)
    await startFirst.mesh.run(10)
    expect(startFirst.log).toEqual(['n1 starts', 'n1 serves', 'n2 cleans up', 'n2 is done'])
  })

  it.for(['setAvailable', 'stop', 'endRole'])('is down when %s resolves', async (method) => {
    const { mesh, holder, log } = await serving({ cleanUp: 3 })
    await mesh.await(holder[method](false))
    expect(log.slice(0, 2)).toEqual(['n2 cleans up', 'n2 is done'])
  })

  it('is put down before the farewell', async () => {
    const { mesh, holder } = await serving({ cleanUp: 3 })
    const departures = []
    mesh.nodes[0].watchPeers({ includeUnavailable: true }, ({ removed }) => departures.push(...removed))
    void holder.stop()
    await mesh.run(2.5)
    expect(departures).toEqual([])
    await mesh.run(1)
    expect(departures).toMatchObject([{ id: 'n2', departure: 'left' }])
  })

  it('holds neither its successor nor a stop for longer than the timeout', async () => {
    const { mesh, holder, log } = await serving({ cleanUp: 1000, timeout: 4000 })
    void holder.setAvailable(false)
    await mesh.run(3.5)
    expect(log).toEqual(['n2 cleans up'])
    await mesh.run(2)
    expect(log).toEqual(['n2 cleans up', 'n1 starts', 'n1 serves'])
    const message = expect.stringContaining('n2')
    expect(mesh.nodes[1].warnings).toMatchObject([{ code: 'hand-over-timeout', message }])
    await mesh.await(holder.stop(), 1)
    expect(codes(holder)).toEqual(['hand-over-timeout'])
  })

  it('steps aside for twice as long after each failure in a row, up to five minutes', async () => {
    const mesh = await formed(2, seats())
    const tries = []
    mesh.nodes[1].whileIn('hub', async () => {
      tries.push(performance.now() / 1000)
      throw new Error('no disk')
    })
    await mesh.run(3)
    expect(hubs(mesh)).toEqual(['n0'])
    await mesh.run(950)
    const pauses = tries.slice(1).map((time, i) => 5 * Math.floor((time - tries[i]) / 5))
    expect(pauses).toEqual([5, 10, 20, 40, 80, 160, 300, 300])
    const message = expect.stringContaining('no disk')
    expect(mesh.nodes[1].warnings[0]).toMatchObject({ code: 'role-failed', slice: 'hub', message })
  })

  it('that calls fail is cleaned up before its successor starts', async () => {
    const { mesh, holder, log } = await serving({ cleanUp: 1 }, { lead: Infinity })
    holder.fail(new Error('broken'))
    await mesh.run(30)
    expect(log).toEqual(['n2 cleans up', 'n2 is done', 'n1 starts', 'n1 serves'])
  })

  it('moves within two seconds where the holder\'s port refuses a dial', async () => {
    const { mesh, holder, times } = await serving()
    mesh.crash(holder)
    const killedAt = performance.now() / 1000
    mesh.fault = ({ to }) => {
      if (to === holder.id) throw new Error('no', { cause: { code: 'ECONNREFUSED' } })
    }
    for (const { machine } of mesh.nodes) machine.disconnected(holder.id)
    await mesh.run(5)
    expect(times['n1 starts'] - killedAt).toBeLessThan(2.5)
  })

  it('is told to searches, watches and observers', async () => {
    const mesh = await formed(4, seats())
    const observer = mesh.add(0, { observer: true, slices: undefined })
    withRole([mesh.nodes[3]], { start: 8 })
    void mesh.nodes[1].setAvailable(false)
    await mesh.run(5)
    for (const asker of [mesh.nodes[0], observer]) {
      const usual = { count: 9, order: 'best', exclude: ['n0'] }
      const find = async query => (await mesh.await(asker.findPeers({ ...usual, ...query })))
        .map(({ id, available, serving, labels }) => [id, available, serving, labels])
      if (asker !== observer) expect(await find({ serving: true })).toEqual([])
      await mesh.run(8)
      expect(await find({ serving: true })).toEqual([['n3', true, true, {}]])
      expect(await find({ slice: 'leaf' })).toEqual([['n2', true, false, {}]])
      expect((await find({ includeUnavailable: true })).at(-1)).toEqual(['n1', false, false, {}])
    }
  })

  it('works, with a warning, where the labels leave no room', async () => {
    const labels = Object.fromEntries(Array.from({ length: 16 }, (_, i) => [`k${i}`, i]))
    const mesh = await formed(3, seats(), () => labels)
    const told = []
    mesh.nodes[0].watchPeers({ includeUnavailable: true, order: 'best' }, ({ peers }) => told.push(peers[0]))
    void mesh.nodes[2].setAvailable(false)
    await mesh.run(4)
    expect([hubs(mesh), codes(mesh.nodes[2])]).toEqual([['n1'], ['labels-too-long']])
    expect(told.at(-1)).toMatchObject({ id: 'n2', available: false, labels })
    expect(() => mesh.nodes[0].setSlices(seats({ per: 'k1' }))).toThrow('labels must be at most 15')
  })

  it('goes on through new slices, and starts under them where it was waiting', async () => {
    const { mesh, holder, log } = await serving({ cleanUp: 5 })
    void holder.setAvailable(false)
    await mesh.run(2)
    for (const node of mesh.nodes) node.setSlices(seats({ quorum: 2 }))
    await mesh.run(5)
    for (const node of mesh.nodes) node.setSlices(seats())
    await mesh.run(5)
    expect(log).toEqual(['n2 cleans up', 'n2 is done', 'n1 starts', 'n1 serves'])
  })

  it('is refused at once, with the cause', async () => {
    const mesh = await formed(2, seats())
    const [node] = mesh.nodes
    expect(() => node.whileIn('hbu', () => {})).toThrow('slice must be')
    expect(() => node.whileIn('hub', undefined)).toThrow('task must be a function')
    expect(() => node.whileIn('hub', () => {}, { handOver: 'both' })).toThrow('handOver must be one of')
    expect(() => node.setAvailable('no')).toThrow('available must be true or false')
    expect(() => mesh.add(0, { observer: true }).whileIn('hub', () => {})).toThrow('An observer has no slice')
  })
})

describe('a seat', () => {
  it('with a lead and a delay goes only to a node that stays that far ahead', async () => {
    const mesh = await formed(4, seats({ lead: 0.1, delay: 10_000 }))
    const [challenger] = mesh.nodes
    for (const [attribute, rounds] of [[113, 30], [114, 8], [113, 2], [114, 9]]) {
      challenger.setAttribute(attribute)
      await mesh.run(rounds)
      expect(hubs(mesh)).toEqual(['n3'])
    }
    await mesh.run(3)
    expect(hubs(mesh)).toEqual(['n0'])
  })

  it.for([1, 2, 3])('stays with a good holder when several pass a poor one at once, with seed %d', async (seed) => {
    const mesh = await formed(6, seats({ count: 2, lead: 0.1, delay: 10_000 }), undefined, seed)
    const changes = eventsOf(mesh.nodes[5], 'slice:change')
    mesh.nodes.slice(0, 3).forEach((node, i) => { node.setAttribute(110 + i) })
    await mesh.run(5)
    mesh.nodes[4].setAttribute(50)
    await mesh.run(30)
    expect([hubs(mesh), changes]).toEqual([['n2', 'n5'], []])
  })

  it('goes to each of several challengers that are ahead of all holders', async () => {
    const mesh = await formed(6, seats({ count: 2, lead: 0.1, delay: 10_000 }))
    mesh.nodes.slice(0, 3).forEach((node, i) => { node.setAttribute(200 + i) })
    await mesh.run(13)
    expect(hubs(mesh)).toEqual(['n1', 'n2'])
  })

  it('with an infinite lead does not go back to a holder that has restarted', async () => {
    const mesh = await formed(4, seats({ lead: 'Infinity' }))
    const holder = mesh.nodes[3]
    void holder.stop()
    await mesh.run(1)
    holder.start()
    await mesh.run(20)
    expect(hubs(mesh)).toEqual(['n2'])
  })

  it('goes by labels, and to each value of one', async () => {
    const labelsOf = i => ({ gpu: i !== 7, ...i < 8 && { zone: `z${i % 2}` } })
    const mesh = await formed(9, seats({ count: 2, per: 'zone', where: { gpu: true } }), labelsOf)
    expect(hubs(mesh)).toEqual(['n3', 'n4', 'n5', 'n6'])
    mesh.nodes[6].setLabels({ gpu: true, zone: 'z2' })
    await mesh.run(2)
    expect(hubs(mesh)).toEqual(['n2', 'n3', 'n4', 'n5', 'n6'])
  })

  it.for([1, 2, 3, 4, 5])('with a quorum is put down before another takes it, with seed %d', async (seed) => {
    const mesh = await formed(3, seats({ quorum: 2, lead: Infinity }), undefined, seed)
    const { log, times } = withRole(mesh.nodes, { cleanUp: 1 })
    await mesh.run(5 + seed / 5)
    const cutAt = performance.now() / 1000
    mesh.cutOff(mesh.nodes[2])
    await mesh.run(20)
    mesh.cutOff()
    await mesh.run(40)
    expect(log.slice(2)).toEqual(['n2 cleans up', 'n2 is done', 'n1 starts', 'n1 serves'])
    expect(times['n1 starts'] - cutAt).toBeLessThan(6)
    expect(mesh.nodes.map(({ networkSize }) => networkSize)).toEqual([3, 3, 3])
  })

  it.for([0, 0.25, 0.5, 0.75])('with a quorum outlasts a stall of three seconds, %d into a round', async (offset) => {
    const { mesh, holder, log } = await serving({}, { quorum: 2 })
    await mesh.run(offset)
    // Its frames queue up, and its clocks stand.
    const receiver = mesh.receivers.get(holder.id)
    const queued = []
    mesh.receivers.set(holder.id, { receive: (...frame) => queued.push(frame) })
    Object.assign(holder.machine, { tick: () => {}, beat: () => { holder.machine.environment.requestBeat() } })
    await mesh.run(3)
    delete holder.machine.tick
    delete holder.machine.beat
    mesh.receivers.set(holder.id, receiver)
    for (const frame of queued) receiver.receive(...frame)
    await mesh.run(10)
    expect(queued.length).toBeGreaterThan(0)
    expect([log, mesh.changes()]).toEqual([[], 3])
  })

  it.for([1, 3])('that is kept through a split with %d on its side says so, once the other is done', async (side) => {
    const mesh = await formed(6, seats())
    const { log } = withRole(mesh.nodes, { cleanUp: 6 })
    const kept = mesh.nodes.map(node => eventsOf(node, 'seat:kept'))
    mesh.nodes[5].addEventListener('seat:kept', () => log.push('kept'))
    await mesh.run(30)
    expect(kept.flat()).toEqual([])
    mesh.cutOff(...mesh.nodes.slice(-side))
    await mesh.run(40)
    mesh.cutOff()
    await mesh.run(60)
    expect(log.at(-1)).toBe('kept')
    expect(log.filter(step => step.endsWith('is done'))).toHaveLength(1)
    expect(kept.slice(0, -1).flat()).toEqual([])
  })

  it('that changes hands eleven times gives a warning that names the remedy', async () => {
    const mesh = await formed(3, seats())
    for (let turn = 1; turn <= 11; turn++) {
      expect(codes(mesh.nodes[2])).toEqual([])
      mesh.nodes[0].setAttribute(turn % 2 === 1 ? 200 : 1)
      await mesh.run(3)
    }
    const message = expect.stringMatching(/lead.*delay/)
    expect(mesh.nodes[2].warnings).toMatchObject([{ code: 'seat-flapping', message }])
  })

  it('tells when it has become sure', async () => {
    const mesh = await Mesh.of(2, { slices: seats() })
    const changes = eventsOf(mesh.nodes[1], 'confidence:change')
    await mesh.run(15)
    expect(changes).toEqual([{ confidence: 0.99 }])
  })
})

describe('a slice that goes by amounts', () => {
  it.for([
    [{ total: 210 }, 2], [{ total: 212 }, 3], [{ total: 1e6 }, 7], [{ shareOfTotal: 0.5 }, 4],
    [{ share: 0.1, min: 3 }, 3]
  ])('%j holds the best %d, for members and observers alike', async ([terms, count]) => {
    const mesh = await formed(7, [{ name: 'leaf' }, { name: 'hub', ...terms }])
    const best = mesh.nodes.slice(-count).map(({ id }) => id)
    const observer = mesh.add(0, { observer: true, slices: undefined })
    const found = await mesh.await(observer.findPeers({ slice: 'hub', count: 9 }))
    expect([hubs(mesh), found.map(({ id }) => id).sort()]).toEqual([best, best])
    expect([observer.total, mesh.nodes[0].total]).toEqual([721, 721])
  })

  it('makes up for a node that is drained', async () => {
    const mesh = await formed(7, [{ name: 'leaf' }, { name: 'hub', total: 200 }])
    void mesh.nodes[6].setAvailable(false)
    await mesh.run(2)
    expect(hubs(mesh)).toEqual(['n4', 'n5'])
  })
})

describe('a tab whose timers fire once a minute', () => {
  async function hidden () {
    const mesh = await formed(3, seats())
    const tab = mesh.addTab(500)
    const { log } = withRole([tab])
    await mesh.run(20)
    tab.beat = 60 * PERIOD
    return { mesh, tab, log }
  }

  it('keeps its role while it gets messages', async () => {
    const { mesh, log } = await hidden()
    await mesh.run(400)
    expect([hubs(mesh), log]).toEqual([['tab'], ['tab starts', 'tab serves']])
  })

  it('puts it down, and is told that it is a leaf, where it gets none', async () => {
    const { mesh, tab, log } = await hidden()
    mesh.cutOff(tab)
    await mesh.run(65)
    expect(log.at(-1)).toBe('tab is done')
    await mesh.run(60)
    expect([hubs(mesh), tab.changes.at(-1).slice.name]).toEqual([['n2'], 'leaf'])
  })
})

it('a function can follow a number as the attribute, and a signal ends a subscription', async () => {
  const mesh = await formed(2, seats())
  const [node] = mesh.nodes
  const controller = new AbortController()
  const told = []
  node.onSliceChange(({ slice }) => told.push(slice.name), { signal: controller.signal })
  node.setAttribute(async () => pause(0.5).then(() => 500))
  await mesh.run(4)
  controller.abort()
  node.setAttribute(1)
  await mesh.run(4)
  expect([told, node.slice.name]).toEqual([['leaf', 'hub'], 'leaf'])
})
