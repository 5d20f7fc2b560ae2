import { serialize } from 'node:v8'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { seededRandom } from '../../sim/src/random.ts'
import { Machine } from '../src/runtime/machine.ts'
import { carrierOf } from '../src/model/messages.ts'
import { checkOptions } from '../src/model/settings.ts'
import { decode } from '../src/wire/decode.ts'
import { encode } from '../src/wire/encode.ts'
import { setupOf } from '../src/wire/setup.ts'
import { messagesFrom, rosterMessagesFrom } from './arbitraries.ts'
import { stateOf } from './bad-frames.ts'
import { descriptor, Mesh, viewOf } from './mesh.ts'

const riffleRequest = (epoch, state = stateOf(2.5)) =>
  ({ channel: 'riffle', reply: false, id: 1, link: 0, epoch, attribute: 2.5, state })

async function settled (count, options = {}) {
  const mesh = await Mesh.of(count, options)
  await mesh.run(60)
  mesh.puppet('mallory')
  return mesh
}

it('a peer that repeats UPD weighs no more than an honest one', async () => {
  const mesh = new Mesh({ algorithm: 'ranking' })
  const node = mesh.add(0)
  for (let round = 0; round < 50; round++) {
    mesh.inject('honest', node, { channel: 'upd', attribute: -1 })
    for (let i = 0; i < 100; i++) mesh.inject('mallory', node, { channel: 'upd', attribute: 1 })
    await mesh.run(1)
  }
  expect(node.rank).toBe(0.5)
})

it.for(['riffle', 'ranking'])('one peer\'s shuffles cannot take over a view, under %s', async (algorithm) => {
  const mesh = await settled(30, { algorithm, viewSize: 10 })
  const [node] = mesh.nodes
  // The made-up peers never answer, and honest ones must not pass them back while we count.
  mesh.fault = () => 'lose'
  for (let i = 0; i < 200; i++) {
    const entries = Array.from({ length: 16 }, (_, j) => ({ peer: descriptor(`fake${i}-${j}`), age: 0 }))
    node.machine.receive('mallory', {
      channel: 'shuffle', reply: false, id: 1, link: 0, sender: descriptor('mallory'), entries, fellows: []
    }, true)
  }
  expect(viewOf(node).filter(id => !id.startsWith('n'))).toHaveLength(5)
  expect(viewOf(node)).toHaveLength(10)
})

it.for([
  [2 ** 31 - 1], [2 ** 32 - 1], [2 ** 31 + 3], [1.4e9, 2.8e9, 4.2e9]
])('epoch numbers such as %d cannot stall the network', async (epochs) => {
  const mesh = await settled(20, { roster: false })
  epochs.forEach((epoch, i) => mesh.inject('mallory', mesh.nodes[i], riffleRequest(epoch)))
  await mesh.run(3)
  epochs.forEach((epoch, i) => mesh.inject('mallory', mesh.nodes[5 + 5 * i], riffleRequest(epoch)))
  mesh.nodes[3].setAttribute(99)
  mesh.add(-1)
  await mesh.run(100)
  expect(mesh.misplaced()).toEqual([])
})

it('a peer that hurries epochs is named in a warning, and epochs still finish', async () => {
  const mesh = await settled(10, { roster: false })
  mesh.nodes[3].setAttribute(99)
  for (let round = 0; round < 120; round++) {
    mesh.inject('mallory', mesh.nodes[0], riffleRequest(10 + round, stateOf(0, mesh.nodes[0].machine.key.tie)))
    await mesh.run(1)
  }
  expect(mesh.nodes[0].warnings).toEqual([{ code: 'epochs-hurried', message: expect.stringContaining('mallory') }])
  expect(mesh.misplaced()).toEqual([])
})

it.for(['riffle', 'mod-jk'])('replies that were never asked for are refused, under %s', async (algorithm) => {
  const mesh = await settled(5, { algorithm, roster: false })
  const [node] = mesh.nodes
  const state = () => [node.rank, viewOf(node), node.stats.links, node.quantile(0.5)]
  const [before, refused] = [state(), node.stats.refused]
  const sender = descriptor('mallory')
  for (const message of [
    algorithm === 'riffle' ? riffleRequest(1000) : { channel: 'swap', attribute: -1, value: 1, outcome: 1 },
    { channel: 'shuffle', link: 2, sender, entries: [{ peer: descriptor('fake'), age: 0 }], fellows: [] },
    { channel: 'find', slice: 9, borderline: false, sender, entries: [] }
  ]) mesh.inject('mallory', node, { ...message, reply: true, id: 1 })
  expect([state(), node.stats.refused - refused]).toEqual([before, 3])
})

it('a flood gets a few answers, and then a hang-up', async () => {
  const mesh = await settled(3)
  const inbox = mesh.puppet('mallory')
  const verdicts = Array.from({ length: 1000 }, () => mesh.inject('mallory', mesh.nodes[0], riffleRequest(0)))
  await mesh.run(0.1)
  expect([inbox.length, verdicts.at(-1)]).toEqual([8, false])
})

it.for([
  () => { throw new Error('no list') }, async () => true
])('an admit that fails refuses the peer, and warns', async (admit) => {
  const mesh = await Mesh.of(2)
  const node = mesh.add(5, { admit })
  await mesh.run(30)
  expect([node.slice, node.stats.bytesSent, node.warnings.map(({ code }) => code)])
    .toEqual([undefined, 0, ['admit-failed']])
})

function lonelyMachine (algorithm, send) {
  const settings = checkOptions({ attribute: 0, algorithm })
  const environment = {
    id: 'victim',
    random: seededRandom(1),
    seeds: [],
    addresses: () => ['here'],
    admits: () => true,
    locate () {},
    requestBeat () {},
    // It believes every signature, so that any note gets in.
    notary: { sign: (text, done) => done(Uint8Array.of(1)), verify: (id, text, signature, done) => done(true) },
    warnings: { raise () {}, clear () {} }
  }
  return new Machine(settings, 3, { ...environment, send: (to, message) => send(
    to, decode('victim', carrierOf(message), encode(setupOf(settings), message)).message
  ) })
}

const scriptsOf = messages => fc.array(fc.tuple(
  fc.constantFrom('a', 'b', 'c').chain(from => fc.tuple(fc.constant(from), messages(from))), fc.nat(6)
), { maxLength: 60, size: 'max' })

/** Hands a machine each message, lets that much time pass, and checks what it would tell an application. */
function endure (algorithm, script, wait) {
  const asked = new Map()
  const machine = lonelyMachine(algorithm, (to, { channel, id, reply }) => {
    if (!reply && id !== 0) asked.set(to.id + channel, id)
  })
  for (const [[from, message], time] of script) {
    // Replies get the id of the request that is out, so that they are acted on. News has none.
    const answers = message.reply && !(message.channel === 'roster' && message.id === 0)
    machine.receive(from, answers ? { ...message, id: asked.get(from + message.channel) ?? 0 } : message, true)
    wait(machine, time)
    const { rank = 1, confidence, algorithm: { estimate }, membership: { view } } = machine
    expect(
      rank > 0 && rank <= 1 && confidence >= 0 && confidence <= 1 && Number.isInteger(estimate?.size ?? 1),
      `${rank} ${confidence}`
    ).toBe(true)
    expect(view.entries.length).toBeLessThanOrEqual(20)
  }
  return machine
}

function beat (machine, beats) {
  for (let i = 0; i < beats; i++) machine.beat()
}

it.for([
  'riffle', 'ranking', 'mod-jk'
])('any run of valid messages leaves %s sound, and sending only valid frames', (algorithm) => {
  fc.assert(fc.property(scriptsOf(messagesFrom), (script) => {
    endure(algorithm, script, (machine, rounds) => {
      for (let i = 0; i < rounds; i++) {
        machine.tick()
        beat(machine, 10)
      }
    })
  }), { seed: 1, numRuns: 60 })
})

it('any run of valid messages from its links leaves a roster sound, and sending only valid frames', () => {
  const shuffle = { channel: 'shuffle', revision: 3, reply: false, id: 1, link: 1, entries: [], fellows: [] }
  const linking = ['a', 'b', 'c'].map(id => [[id, { ...shuffle, sender: descriptor(id) }], 0])
  const holding = from => rosterMessagesFrom(from).map(message => ({ ...message, link: 1 }))
  let filled = 0
  fc.assert(fc.property(scriptsOf(holding), (script) => {
    const { sorted } = endure('riffle', [...linking, ...script], (machine, beats) => {
      beat(machine, beats)
      if (beats === 6) machine.tick()
    }).member.roster.register
    expect(new Set(sorted.map(({ id }) => id)).size).toBe(sorted.length)
    filled += Number(sorted.length > 2)
  }), { seed: 1, numRuns: 150 })
  expect(filled).toBeGreaterThan(50)
})

it('tables stay bounded while a hundred thousand identities pass through', () => {
  const machine = lonelyMachine('riffle', () => {})
  const { view, links, directory } = machine.membership
  const sizes = []
  for (let i = 1; i <= 100_000; i += 5) {
    const [sender, ...others] = Array.from(
      { length: 5 }, (_, j) => descriptor(`peer${1e6 + i + j}`, i, (i * 0.618) % 1)
    )
    machine.receive(sender.id, { channel: 'shuffle', reply: false, id: 1, link: 1, sender, entries: others.map(
      peer => ({ peer, age: 0 })
    ), fellows: [] }, true)
    if (i % 100 === 1) machine.tick()
    if (i % 10_000 === 9996) sizes.push(serialize([view.entries, links.all, directory.everyone()]).length)
  }
  expect(Math.max(...sizes)).toBeLessThan(1.2 * sizes[0])
  expect([view.entries.length, links.all.length <= 32, directory.everyone().length <= 136]).toEqual([20, true, true])
})
