import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { freshState } from '../src/algorithms/riffle/mixing/state.ts'
import { deal, riffle } from '../src/algorithms/riffle/mixing/steps.ts'
import { makeClaim } from '../src/model/claim.ts'
import { hashText } from '../src/model/key.ts'
import { carrierOf } from '../src/model/messages.ts'
import { doubtMarkOf, makeNote, signedNote } from '../src/model/note.ts'
import { Partition } from '../src/model/partition.ts'
import { seatPost } from '../src/model/posts.ts'
import { decode } from '../src/wire/decode.ts'
import { encode } from '../src/wire/encode.ts'
import { encodedLength } from '../src/wire/length.ts'
import { MAX_FRAME_BYTES } from '../src/model/limits.ts'
import { messagesFrom } from './arbitraries.ts'
import { badFrames } from './bad-frames.ts'
import { descriptor } from './mesh.ts'

const setupFor = algorithm => ({ algorithm, slices: 10, partition: new Partition(10).fingerprint })
const setup = setupFor(1)

it('every message comes back as it was sent, at the length that the simulator counts', () => {
  fc.assert(fc.property(messagesFrom('alice'), (message) => {
    const frame = encode(setup, message)
    expect(decode('alice', carrierOf(message), frame)).toEqual({ setup, message })
    expect(encodedLength(setup, message)).toBe(frame.length)
  }), { seed: 1, numRuns: 500 })
})

it('ignores fields that a later version may add', () => {
  const message = { channel: 'upd', attribute: 1 }
  const [number, bytes] = [[0xf0, 1, 1], [0xfa, 1, 2, 9, 9]] // Fields 30 and 31.
  expect(decode('alice', 'upd', Uint8Array.of(...encode(setup, message), ...number, ...bytes)).message).toEqual(message)
})

it('the largest shuffle fits a frame', () => {
  const peer = { ...descriptor('x'.repeat(128), 0.1), addresses: Array(4).fill('a'.repeat(320)) }
  const entries = Array(16).fill({ peer, age: 65_535 })
  expect(encode(setup, {
    channel: 'shuffle', reply: true, id: 1, link: 1, sender: peer, entries, fellows: entries.slice(15)
  }).length).toBeLessThan(MAX_FRAME_BYTES)
})

it.for(Object.entries(badFrames()))('refuses %s', ([, { channel, frame, fault }]) => {
  expect(() => decode('mallory', channel, frame)).toThrow(fault)
})

it('a damaged frame is refused, or decodes to a message that is valid', () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 6 })
  let refused = 0
  fc.assert(fc.property(messagesFrom('alice'), edits, fc.option(fc.nat()), (message, damage, cut) => {
    const frame = encode(setup, message).slice()
    for (const [at, byte] of damage) frame[at % frame.length] = byte
    let decoded
    try {
      decoded = decode('alice', carrierOf(message), frame.subarray(0, (cut ?? frame.length) % (frame.length + 1)))
    } catch (error) {
      refused++
      expect(error.name).toBe('InvalidFrameError')
      return
    }
    expect(decode('alice', carrierOf(message), encode(decoded.setup, decoded.message)).setup).toEqual(decoded.setup)
  }), { seed: 1, numRuns: 2000 })
  expect(refused).toBeGreaterThan(500)
})

function samples () {
  const alice = { ...descriptor('alice', 1160, 0.5), addresses: ['/ip4/192.0.2.1/tcp/4001'] }
  const carol = {
    peer: { ...descriptor('carol', 0.25, 0.125), addresses: ['/ip4/192.0.2.3/tcp/4001'], reached: false }, age: 3
  }
  const fresh = freshState(alice, 2)
  const { hand } = riffle(fresh.hand, deal(carol.peer), 7, 0)
  const state = { ...fresh, hand, spread: 0.5, samples: fresh.samples.offering({ attribute: 1160, tie: alice.tie }) }
  const [request, reply] = [{ reply: false, id: 7 }, { reply: true, id: 7 }]
  return {
    'shuffle request': [1, { channel: 'shuffle', ...request, link: 1, sender: alice, entries: [carol], fellows: [] }],
    'shuffle reply': [1, { channel: 'shuffle', ...reply, link: 2, sender: alice, entries: [], fellows: [carol] }],
    'riffle request': [1, { channel: 'riffle', ...request, link: 1, epoch: 2, attribute: 1160, state }],
    'riffle reply that declines': [
      1, { channel: 'riffle', ...reply, link: 2, epoch: 1, attribute: 1160, state: undefined }
    ],
    UPD: [2, { channel: 'upd', attribute: 1160 }],
    REQ: [3, { channel: 'swap', ...request, attribute: 1160, value: 0.25, outcome: 0 }],
    ACK: [4, { channel: 'swap', ...reply, attribute: 1160, value: 0.75, outcome: 1 }],
    'find request': [1, { channel: 'find', ...request, slice: 9, borderline: false, sender: undefined, entries: [] }],
    'find reply': [1, { channel: 'find', ...reply, slice: 4, borderline: true, sender: alice, entries: [carol] }],
    'setup only': [1, undefined],
    ...secondRevision(alice, carol, state),
    ...thirdRevision(alice, carol),
    ...fourthRevision(alice)
  }
}

function secondRevision (alice, carol, state) {
  const riffle = { channel: 'riffle', revision: 2, reply: false, id: 7, link: 1, epoch: 2, attribute: 0 }
  const keys = [carol.peer, alice].map(({ attribute, tie }) => ({ attribute, tie }))
  const summary = { keys, exact: true, size: 2 }
  const claim = makeClaim(alice, 1160, Uint8Array.of(1, 2, 3))
  const best = { epoch: 2, claims: [claim] }
  const find = { channel: 'find', revision: 2, reply: false, id: 7, slice: 9, borderline: false, entries: [] }
  return {
    'riffle request with float steps': [1, { ...riffle, attribute: 1160, state, floatSteps: true, digest: 5 }],
    heartbeat: [1, { ...riffle, restingOn: 9, growth: 0.5 }],
    wake: [1, { ...riffle, id: 0 }],
    'observer\'s question': [1, { ...riffle, link: 0, epoch: 0, observer: true, wantsSummary: true }],
    'reply with a summary': [1, { ...riffle, reply: true, link: 0, restingOn: 1, summary, best, slices: 10 }],
    claims: [1, { ...riffle, id: 0, link: 0, best: { ...best, marks: [claim.mark], cut: 1160 } }],
    'find request for the best': [1, { ...find, range: { lower: 0.9, upper: 1 }, ties: [alice.tie], highest: true }],
    'find reply with labels': [1, { ...find, reply: true, sender: alice, labels: { gpu: true, ram: 64, zone: 'eu' } }]
  }
}

const STATEMENT = {
  id: 'alice',
  version: 2,
  gone: false,
  attribute: 1160,
  growth: 0.5,
  watcher: hashText('carol'),
  labels: { zone: 'eu', ram: 64, gpu: true },
  addresses: ['/ip4/192.0.2.1/tcp/4001']
}
const NOTE = makeNote(STATEMENT, Uint8Array.of(1, 2, 3))

function thirdRevision (alice, carol) {
  const news = { channel: 'roster', revision: 3, reply: false, id: 0, link: 0, scope: 2 }
  const nothing = { attribute: 0, growth: 0, watcher: 0, addresses: [] }
  const farewell = makeNote({ ...STATEMENT, ...nothing, gone: true, labels: undefined }, NOTE.signature)
  const doubt = { mark: NOTE.mark, version: 2, accuser: 'carol', signature: Uint8Array.of(4, 5, 6) }
  const marks = [NOTE.mark, doubtMarkOf(NOTE.mark)]
  const keys = [carol.peer, alice].map(({ attribute, tie }) => ({ attribute, tie }))
  const summary = { keys, exact: false, size: 2000, highest: keys.slice(1) }
  const riffle = { channel: 'riffle', revision: 3, reply: true, id: 7, link: 0, epoch: 2, attribute: 0 }
  const slices = [{ name: 'leaf', share: 1 }, { name: 'hub', count: 3, dialable: true }]
  return {
    'roster heartbeat': [1, { ...news, id: 7, link: 1, drift: 0.5, older: 39, roll: true, starved: true }],
    'roster heartbeat reply': [1, { ...news, reply: true, id: 7, link: 2, digest: NOTE.mark >>> 0 }],
    'own note': [1, { ...news, notes: [NOTE] }],
    farewell: [1, { ...news, notes: [farewell] }],
    offer: [1, { ...news, marks }],
    'request for a page': [1, { ...news, scope: 1, wants: marks }],
    page: [1, { ...news, reply: true, notes: [NOTE], doubts: [doubt] }],
    inventory: [1, { ...news, scope: 3, inventory: true, marks: [NOTE.mark] }],
    'inventory reply': [1, { ...news, scope: 3, reply: true, inventory: true }],
    'summary with the highest keys': [1, { ...riffle, summary }],
    'reply with dialable seats and dissent': [1, { ...riffle, slices, dissent: 3 }],
    'observer\'s inventory': [1, { ...news, scope: 0, id: 7, observer: true, inventory: true, marks: [2] }],
    'page for an observer': [1, { ...news, reply: true, id: 7, digest: 9, inventory: true, marks: [2], notes: [NOTE] }]
  }
}

const TERMS = [
  { name: 'leaf', share: 1 }, { name: 'hub', count: 2, lead: 'Infinity', quorum: 3, where: { gpu: true }, per: 'zone' }
]

function fourthRevision (alice) {
  const header = { revision: 4, reply: true, id: 7 }
  const news = { channel: 'roster', revision: 4, reply: false, id: 0, link: 0, scope: 2 }
  const noteWith = labels => makeNote({ ...STATEMENT, labels }, NOTE.signature)
  return {
    'roster heartbeat to a buried node': [1, { ...news, id: 7, link: 1, buried: true }],
    'own note with a stance': [1, { ...news, notes: [noteWith({ zone: 'eu', '.s': 's1 r1' })] }],
    'own note with a stance and long labels': [1, { ...news, notes: [noteWith({ '.s': 'u w1 l' })] }],
    'find reply with a stance': [
      1, { channel: 'find', ...header, slice: 1, borderline: false, sender: alice, entries: [], stance: 's1 r1' }
    ],
    'reply with slices as JSON': [1, { channel: 'riffle', ...header, link: 0, epoch: 2, attribute: 0, slices: TERMS }]
  }
}

// Peers of every release must read these. A new field gets a new sample; the old ones never change.
it('writes and reads the frames in api/frames.json', async () => {
  const frames = Object.entries(samples()).map(([name, [algorithm, message]]) => [
    name, Buffer.from(encode(setupFor(algorithm), message)).toString('hex')
  ])
  await expect(
    `${JSON.stringify(Object.fromEntries(frames), null, 2)}\n`
  ).toMatchFileSnapshot('../../../api/frames.json')
  for (const [name, hex] of frames) {
    const [, message] = samples()[name]
    expect(decode('alice', message ? carrierOf(message) : 'shuffle', Buffer.from(hex, 'hex')).message).toEqual(message)
  }
})

it('gives the test values of the specification', () => {
  const specification = readFileSync('docs/wire-protocol.md', 'utf8')
  for (const value of [
    hashText('alice'), setup.partition, NOTE.mark, new Partition(TERMS).fingerprint
  ]) expect(specification).toContain(`0x${value.toString(16).padStart(8, '0')}`)
  expect(specification).toContain(`\`${seatPost(new Partition(TERMS).slices[1], 'eu')}\``)
  expect(specification).toContain(signedNote('default', NOTE.text))
})
