import fc from 'fast-check'
import { compareKeys, hashText } from '../src/model/key.ts'
import { makeClaim } from '../src/model/claim.ts'
import { Hand } from '../src/model/hand.ts'
import { doubtMarkOf, makeNote } from '../src/model/note.ts'
import { TICKETS } from '../src/model/riffle-state.ts'
import { Samples, SAMPLES_PER_HOP } from '../src/model/samples.ts'
import { toShortFloat } from '../src/model/short-float.ts'
import { descriptor } from './mesh.ts'

const uint32 = fc.oneof(fc.nat(3), fc.integer({ min: 0, max: 2 ** 32 - 1 }))
const attributes = fc.oneof(fc.nat(5), fc.nat(200_000), fc.integer({ min: -5, max: 5 }).map(step => 1.7e12 + step),
  fc.float({ noNaN: true, noDefaultInfinity: true }).map(value => toShortFloat(value) + 0),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(value => value + 0))
const keys = fc.tuple(attributes, uint32).map(([attribute, tie]) => ({ attribute, tie }))
const unit = fc.float({ min: 0, max: 1, noNaN: true })

export const sampleHops = fc.tuple(...SAMPLES_PER_HOP.map(maxLength => fc.array(keys, { maxLength })))
export const hands = fc.array(keys, { minLength: 1, maxLength: 128, size: 'max' })
  .map(distinct => Hand.of(Array.from({ length: 128 }, (_, i) => distinct[i % distinct.length]).sort(compareKeys)))

const perTicket = values => fc.array(values, { minLength: TICKETS, maxLength: TICKETS })
const states = fc.record({
  hand: hands,
  spread: unit,
  tickets: fc.record({ draws: perTicket(uint32), masses: perTicket(unit) }),
  samples: sampleHops.map(Samples.of)
})

const names = fc.string({ unit: 'grapheme-ascii', minLength: 1 })
const described = ids => fc.tuple(ids, attributes, unit, fc.array(names, { maxLength: 4 }), fc.boolean())
  .map(([id, attribute, rank, addresses, reached]) => ({ ...descriptor(id, attribute, rank), addresses, reached }))
const entries = maxLength => fc.array(fc.record({ peer: described(names), age: fc.nat(65_535) }), { maxLength })
const exchange = { reply: fc.boolean(), id: uint32 }
const link = fc.nat(2)
const maybe = value => fc.option(value, { nil: undefined })
const flag = maybe(fc.constant(true))
const message = (channel, fields) => fc.record({ channel: fc.constant(channel), ...fields })

const sortedKeys = fc.array(keys, { minLength: 1, maxLength: 40 }).map(list => list.sort(compareKeys))
const summaries = fc.tuple(sortedKeys, maybe(fc.integer({ min: 1, max: 1e6 })), maybe(sortedKeys))
  .map(([list, size, highest]) => ({ keys: list, exact: size === undefined, size: size ?? list.length, highest }))
const riffle = { ...exchange, link, epoch: uint32, attribute: attributes }
const claims = fc.array(fc.tuple(described(names), fc.uint8Array())
  .map(([peer, signature]) => makeClaim(peer, peer.attribute, signature)))
const labelValues = fc.oneof(fc.boolean(), attributes, fc.string({ unit: 'grapheme', maxLength: 4 }))
const labels = fc.array(fc.tuple(fc.constantFrom('gpu', '__proto__', 'a/b'), labelValues), { minLength: 1 })
  .map(Object.fromEntries)
const stances = fc.constantFrom('s1', 'u', 's2.1z141z3 r2.1z141z3 w1', 'w1 l', 's-1 wNaN r é')
const question = {
  range: maybe(unit.map(lower => ({ lower, upper: 1 }))),
  ties: maybe(fc.array(uint32, { minLength: 1 })),
  highest: flag,
  labels: maybe(labels),
  stance: maybe(stances)
}
const hubs = { name: 'hub', count: 3, dialable: true }
const terms = { lead: 'Infinity', delay: 5, quorum: 2, where: { ram: { min: 8 } }, per: 'zone' }
const withTerms = [
  [{ name: 'é', share: 1 }, { ...hubs, ...terms }],
  [{ name: 'leaf', share: 1 }, { name: 'hub', shareOfTotal: 0.5 }]
]
const secondRevision = {
  revision: fc.constantFrom(2, 3, 4),
  state: maybe(states),
  floatSteps: flag,
  restingOn: maybe(fc.integer({ min: 1, max: 3 })),
  growth: maybe(attributes.filter(Boolean)),
  wantsSummary: flag,
  summary: maybe(summaries),
  observer: flag,
  digest: maybe(fc.integer({ min: 1, max: 2 ** 32 - 1 })),
  best: maybe(fc.record({ epoch: fc.nat(2), marks: maybe(fc.array(uint32)), cut: maybe(attributes), claims })),
  slices: maybe(fc.constantFrom(4, [{ name: '<b>é', share: 1 }, hubs], ...withTerms)),
  dissent: maybe(fc.integer({ min: 1, max: 20 }))
}

// Few ids and versions, so that notes, doubts and marks often concern each other, and the receiver.
const members = fc.constantFrom('a', 'b', 'c', 'victim')
const versions = fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: Number.MAX_SAFE_INTEGER }))
const notesOf = ids => fc.tuple(fc.record({
  id: ids,
  version: versions,
  gone: fc.constantFrom(false, false, false, true),
  attribute: attributes,
  growth: fc.oneof(fc.constant(0), attributes),
  watcher: fc.oneof(members.map(hashText), uint32),
  addresses: fc.array(names, { maxLength: 4 }),
  labels: fc.oneof(fc.constant({}), labels, fc.constant(undefined), fc.record({ '.s': stances, gpu: fc.boolean() }))
}), fc.uint8Array()).map(([statement, signature]) => makeNote(statement, signature))
const familiar = fc.sample(notesOf(members), { seed: 1, numRuns: 12 })
const notes = fc.oneof(fc.constantFrom(...familiar), notesOf(fc.oneof(members, names)))
const familiarMarks = fc.constantFrom(...familiar.map(({ mark }) => mark))
const noteMarks = fc.oneof(familiarMarks, fc.bigInt(0n, 2n ** 48n - 2n).map(Number))
const someOf = items => fc.array(items, { minLength: 1 })
const marks = someOf(fc.oneof(noteMarks, noteMarks.map(doubtMarkOf)))
const doubts = fc.record({ mark: noteMarks, version: versions, accuser: members, signature: fc.uint8Array() })

/** Each kind that nodes send, and any mixture of them. */
export function rosterMessagesFrom (from) {
  const header = { revision: fc.constantFrom(3, 4), ...exchange, link, scope: fc.nat(3) }
  const news = { ...header, id: fc.constant(0), link: fc.constant(0) }
  const [request, reply] = [false, true].map(value => ({ ...news, reply: fc.constant(value) }))
  const nonZero = fc.integer({ min: 1, max: 2 ** 32 - 1 })
  const drift = maybe(attributes.filter(Boolean))
  const heartbeat = { digest: maybe(nonZero), drift, older: maybe(nonZero), roll: flag, starved: flag, buried: flag }
  const offer = { inventory: flag, marks: maybe(marks) }
  const page = { notes: maybe(someOf(notes)), doubts: maybe(someOf(doubts)) }
  return fc.oneof(
    message('roster', { ...header, ...heartbeat, older: fc.constant(undefined) }),
    message('roster', { ...news, ...offer }),
    message('roster', { ...request, wants: marks }),
    message('roster', { ...request, notes: fc.tuple(notesOf(fc.constant(from))) }),
    message('roster', { ...reply, ...page }),
    message('roster', { ...header, ...offer, observer: fc.constant(true) }),
    message('roster', { ...header, ...heartbeat, ...offer, ...page, wants: maybe(marks) })
  )
}

/** Any message that the wire allows from that sender. */
export function messagesFrom (from) {
  const sender = described(fc.constant(from))
  const lists = { entries: entries(16), fellows: entries(1) }
  const value = fc.double({ min: 1e-300, max: 1, noNaN: true })
  const revision = fc.constantFrom(4, 4, 3, 2, undefined)
  const slice = fc.integer({ min: -1, max: 20 })
  const answer = { slice, borderline: fc.boolean(), sender: maybe(sender), entries: entries(16) }
  return fc.oneof(
    message('shuffle', { ...exchange, ...lists, link, sender, needy: flag, revision }),
    message('riffle', { ...riffle, state: states }),
    message('riffle', { ...riffle, reply: fc.constant(true), state: fc.constant(undefined) }),
    message('riffle', { ...riffle, ...secondRevision }),
    { arbitrary: rosterMessagesFrom(from), weight: 3 },
    message('upd', { attribute: attributes }),
    message('swap', { ...exchange, attribute: attributes, value, outcome: fc.nat(2) }),
    message('find', { ...exchange, ...question, ...answer })
  )
}
