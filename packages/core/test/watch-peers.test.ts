import { describe, expect, it } from 'vitest'
import { Mesh } from './mesh.ts'

const slices = [{ name: 'leaf' }, { name: 'hub', count: 3 }]
const LONG = { a: 'a'.repeat(128), b: 'b'.repeat(128) }

const idsOf = peers => peers.map(({ id }) => id).sort()
const asked = mesh => mesh.sent.filter(({ channel, reply }) => channel === 'find' && !reply)

async function settled (count, options = {}) {
  const mesh = await Mesh.of(count, { slices, ...options })
  await mesh.run(options.algorithm === undefined && options.roster === undefined ? 15 : 80)
  mesh.record = true
  return mesh
}

/** Also checks that each call's `added` and `removed` lead from the last set to its own. */
function watch (node, options) {
  const calls = []
  const end = node.watchPeers(options, change => calls.push(change))
  return {
    calls,
    end,
    get peers () { return calls.at(-1)?.peers },
    get ids () {
      const held = new Set()
      for (const { peers, added, removed } of calls) {
        for (const { id } of removed) expect(held.delete(id)).toBe(true)
        for (const { id } of added) held.add(id)
        expect([...held].sort()).toEqual(idsOf(peers))
      }
      return [...held].sort()
    }
  }
}

describe('from the roster', () => {
  it('follows a slice through a leave, a join and a crash, without a dial', async () => {
    const mesh = await settled(12)
    const hubs = watch(mesh.nodes[0], { slice: 'hub' })
    expect(hubs.calls).toEqual([])
    await mesh.run(0)
    expect(hubs.ids).toEqual(['n10', 'n11', 'n9'])
    const hub = { id: 'n11', multiaddrs: ['n11'], attribute: 11, slice: mesh.nodes[0].slices[1], labels: {} }
    expect(hubs.peers).toContainEqual({ ...hub, available: true, serving: false })

    mesh.remove(mesh.nodes[11])
    await mesh.run(0.5)
    expect(hubs.calls).toHaveLength(2)
    expect(hubs.calls[1]).toMatchObject({ added: [{ id: 'n8' }], removed: [hub] })
    const best = mesh.add(100)
    await mesh.run(3)
    expect(hubs.ids).toEqual(['n10', 'n12', 'n9'])
    mesh.crash(best)
    await mesh.run(15)
    expect([hubs.ids, hubs.calls.length, asked(mesh)]).toEqual([['n10', 'n8', 'n9'], 4, []])
  })

  it('tells of new labels and addresses, and of moves only if asked to', async () => {
    const mesh = await settled(6)
    let addresses = ['mover']
    const mover = mesh.add(50, { id: 'mover', transport: { ...mesh.transport('mover'), addresses: () => addresses } })
    await mesh.run(5)
    const [plain, moves] = [false, true].map(tellMoves => watch(mesh.nodes[0], { slice: 'hub', tellMoves }))
    await mesh.run(70)
    mover.setAttribute(60)
    await mesh.run(2)
    expect([plain.calls.length, moves.calls.length]).toEqual([1, 2])
    mover.setLabels({ gpu: true })
    await mesh.run(2)
    addresses = ['mover', 'elsewhere']
    await mesh.run(2)
    expect(plain.calls.slice(1)).toMatchObject([{ added: [], removed: [] }, { added: [], removed: [] }])
    expect(plain.peers).toContainEqual(expect.objectContaining({ multiaddrs: addresses, labels: { gpu: true } }))
  })

  it('keeps chosen peers while they qualify, and spreads its choices', async () => {
    const mesh = await settled(20, { slices: 2 })
    const watches = mesh.nodes.slice(0, 9).map(node => watch(node, { slice: 'top', count: 2 }))
    await mesh.run(0)
    const before = watches.map(({ ids }) => ids)
    expect(new Set(before.flat()).size).toBeGreaterThan(6)
    const gone = before[0][0]
    mesh.remove(mesh.nodes.find(({ id }) => id === gone))
    await mesh.run(30)
    watches.forEach(({ ids, calls }, i) => {
      expect(ids).toHaveLength(2)
      expect(ids).toEqual(expect.arrayContaining(before[i].filter(id => id !== gone)))
      expect(calls).toHaveLength(before[i].includes(gone) ? 2 : 1)
    })
  })

  it('takes the options of a search, and its own', async () => {
    const mesh = await settled(6)
    mesh.add(4.5, { id: 'tab', transport: mesh.transport('tab', false) })
    await mesh.run(5)
    const [own, all, best] = [
      { slice: 'hub', includeSelf: true },
      { slice: ['leaf', 'hub'], includeUndialable: true, exclude: new Set(['n0', 'n1']) },
      { order: 'best', count: 2 }
    ].map(options => watch(mesh.nodes[5], options))
    await mesh.run(0)
    expect([own.ids, all.ids]).toEqual([['n4', 'n5'], ['n2', 'n3', 'n4', 'tab']])
    mesh.nodes[3].setAttribute(9)
    await mesh.run(3)
    expect(best.calls.map(({ peers }) => peers.map(({ id }) => id))).toEqual([['n4', 'n3'], ['n3', 'n4']])
  })

  it('asks a peer for long labels once, and again when they change', async () => {
    const mesh = await settled(6)
    mesh.nodes[5].setLabels({ ...LONG, gpu: true })
    mesh.nodes[4].setLabels({ gpu: true })
    await mesh.run(2)
    const workers = watch(mesh.nodes[0], { where: { gpu: true } })
    await mesh.run(100)
    expect([workers.ids, workers.calls.length, asked(mesh).length]).toEqual([['n4', 'n5'], 1, 1])
    mesh.nodes[5].setLabels({ ...LONG, gpu: false })
    await mesh.run(2)
    expect([workers.ids, asked(mesh).length]).toEqual([['n4'], 2])
  })

  it('is empty while the node is cut off, and full again afterwards', async () => {
    const mesh = await settled(6)
    const hubs = watch(mesh.nodes[1], { slice: 'hub' })
    mesh.cutOff(mesh.nodes[1])
    await mesh.run(20)
    expect(hubs.ids).toEqual([])
    mesh.cutOff()
    await mesh.run(30)
    expect(hubs.ids).toEqual(['n3', 'n4', 'n5'])
  })
})

it('survives its listener, and calls none after the watch or the node has stopped', async () => {
  const mesh = await settled(6)
  const [node] = mesh.nodes
  const abort = new AbortController()
  node.watchPeers({}, () => { throw new Error('oops') })
  const [ended, aborted, lasting] = [{}, { signal: abort.signal }, {}].map(options => watch(node, options))
  await mesh.run(0)
  ended.end()
  abort.abort()
  node.watchPeers({}, ({ removed }) => { if (removed.length > 0) node.stop() })
  const late = watch(node, {})
  await mesh.run(0)
  mesh.remove(mesh.nodes[5])
  await mesh.run(5)
  expect([ended, aborted, lasting, late].map(({ calls }) => calls.length)).toEqual([1, 1, 2, 1])
  expect(node.warnings.map(({ code }) => code)).toEqual(['listener-failed', 'listener-failed'])
})

it('refuses bad options at once, and warns when its slice is taken away', async () => {
  const mesh = await settled(6)
  const [node] = mesh.nodes
  expect(() => node.watchPeers({ slice: 'hob' }, () => {})).toThrow('slice must be')
  expect(() => node.watchPeers({ exclude: 'n1' }, () => {})).toThrow('exclude must be')
  expect(() => node.watchPeers({ exclude: [{ id: 'n1' }] }, () => {})).toThrow('exclude[0] must be a peer id')
  expect(() => node.watchPeers({})).toThrow('listener must be')
  const hubs = watch(node, { slice: 'hub' })
  await mesh.run(0)
  node.setSlices(2)
  await mesh.run(0)
  expect([hubs.calls.length, hubs.ids, node.warnings[0].code]).toEqual([2, [], 'unknown-slice'])
})

it.for([
  { algorithm: 'ranking' }, { algorithm: 'mod-jk' }, { roster: false }
])('without a roster it searches, checks and replaces at a bounded cost: %o', async (options) => {
  const mesh = await settled(20, { slices: 2, ...options })
  for (const node of mesh.nodes.slice(15)) node.setLabels({ gpu: true })
  const query = { slice: 'top', where: { gpu: true } }
  const two = watch(mesh.nodes[0], { ...query, count: 2 })
  const all = watch(mesh.nodes[1], query)
  await mesh.run(100)
  expect([two.calls.length, all.ids]).toEqual([1, ['n15', 'n16', 'n17', 'n18', 'n19']])
  const requestsOf = id => asked(mesh).filter(({ from }) => from === id).length
  expect(requestsOf('n0')).toBeLessThan(2 * 10 + 20)
  expect(requestsOf('n1')).toBeLessThan(5 * 10 + 100 + 20)

  const [gone, kept] = two.ids
  mesh.crash(mesh.nodes.find(({ id }) => id === gone))
  await mesh.run(14)
  expect([two.ids.length, two.ids.includes(kept), two.ids.includes(gone), all.ids.length]).toEqual([2, true, false, 4])
  two.end()
  mesh.sent = []
  await mesh.run(30)
  expect(requestsOf('n0')).toBe(0)
})

describe('of an observer', () => {
  const partnerOf = (mesh, observer) => mesh.nodes.find(({ id }) => observer.machine.partners.has(id))

  it.for(['remove', 'crash', 'cutOff'])('is told within two rounds, and outlives its member: %s', async (fate) => {
    const mesh = await settled(10)
    const observer = mesh.add(0, { observer: true, slices: undefined })
    const [hubs, all] = [{ slice: 'hub' }, {}].map(options => watch(observer, options))
    await mesh.run(1)
    expect([hubs.ids, all.ids.length]).toEqual([['n7', 'n8', 'n9'], 10])
    mesh.remove(mesh.nodes[9])
    await mesh.run(2)
    expect([hubs.ids, observer.networkSize]).toEqual([['n6', 'n7', 'n8'], 9])

    const member = partnerOf(mesh, observer)
    mesh[fate](member)
    await mesh.run(fate === 'remove' ? 2 : 20)
    expect([all.ids.length, all.ids.includes(member.id), all.calls.length, asked(mesh)]).toEqual([8, false, 3, []])
  })

  it('follows the network down to its last member, and to none', async () => {
    const mesh = await settled(2)
    const observer = mesh.add(0, { observer: true })
    const all = watch(observer, {})
    await mesh.run(2)
    mesh.remove(mesh.nodes[1])
    await mesh.run(2)
    expect(all.ids).toEqual(['n0'])
    mesh.remove(mesh.nodes[0])
    await mesh.run(15)
    expect([all.ids, all.calls.length]).toEqual([[], 3])
  })

  it('takes no forged note, and copies no roster unless it is read', async () => {
    const mesh = new Mesh({ slices })
    for (const attribute of [1, 2, 3]) mesh.addSigning(attribute)
    await mesh.run(10)
    const observer = mesh.addSigning(0, { observer: true })
    const doubter = mesh.add(0, { id: 'd', observer: true, transport: { ...mesh.transport('d'), verify: () => false } })
    mesh.record = true
    await mesh.run(5)
    const copied = () => mesh.messages('roster').filter(({ to }) => to === observer.id)
      .flatMap(({ notes = [] }) => notes)
    expect(copied()).toEqual([])
    const [believed, doubted] = [observer, doubter].map(node => watch(node, {}))
    await mesh.run(5)
    expect([believed.ids.length, copied().length, doubted.calls]).toEqual([3, 3, []])
  })

  it('lets a search by labels go straight to the one member that has them', async () => {
    const mesh = await settled(20)
    mesh.nodes[7].setLabels({ gpu: true })
    await mesh.run(2)
    const found = await mesh.await(mesh.add(0, { observer: true }).findPeers({ where: { gpu: true }, count: 3 }), 1)
    expect([idsOf(found), asked(mesh).length]).toEqual([['n7'], 1])
  })

  it('searches where members keep no roster', async () => {
    const mesh = await settled(6, { roster: false })
    const hubs = watch(mesh.add(0, { observer: true, roster: true }), { slice: 'hub' })
    await mesh.run(5)
    expect([hubs.ids, mesh.messages('roster')]).toEqual([['n3', 'n4', 'n5'], []])
  })
})
