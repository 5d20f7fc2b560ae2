import fc from 'fast-check'
import { compareKeys } from '../src/model/key.ts'
import { makeClaim } from '../src/model/claim.ts'
import { Hand } from '../src/model/hand.ts'
import { SAMPLES_PER_HOP, TICKETS } from '../src/model/riffle-state.ts'
import { toShortFloat } from '../src/model/short-float.ts'
import { descriptor } from './mesh.ts'

const uint32 = fc.oneof(fc.nat(3), fc.integer({ min: 0, max: 2 ** 32 - 1 }))
const attributes = fc.oneof(fc.nat(5), fc.nat(200_000), fc.integer({ min: -5, max: 5 }).map(step => 1.7e12 + step),
  fc.float({ noNaN: true, noDefaultInfinity: true }).map(value => toShortFloat(value) + 0),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(value => value + 0))
const keys = fc.tuple(attributes, uint32).map(([attribute, tie]) => ({ attribute, tie }))
const unit = fc.float({ min: 0, max: 1, noNaN: true })

export const hands = fc.array(keys, { minLength: 1, maxLength: 128, size: 'max' })
  .map(distinct => Hand.of(Array.from({ length: 128 }, (_, i) => distinct[i % distinct.length]).sort(compareKeys)))

const perTicket = values => fc.array(values, { minLength: TICKETS, maxLength: TICKETS })
const states = fc.record({
  hand: hands,
  spread: unit,
  tickets: fc.record({ draws: perTicket(uint32), masses: perTicket(unit) }),
  samples: fc.tuple(...SAMPLES_PER_HOP.map(maxLength => fc.array(keys, { maxLength })))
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

const summaries = fc.tuple(fc.array(keys, { minLength: 1, maxLength: 40 }), maybe(fc.integer({ min: 1, max: 1e6 })))
  .map(([list, size]) => ({ keys: list.sort(compareKeys), exact: size === undefined, size: size ?? list.length }))
const riffle = { ...exchange, link, epoch: uint32, attribute: attributes }
const claims = fc.array(fc.tuple(described(names), fc.uint8Array())
  .map(([peer, signature]) => makeClaim(peer, peer.attribute, signature)))
const labelValues = fc.oneof(fc.boolean(), attributes, fc.string({ unit: 'grapheme', maxLength: 4 }))
const labels = fc.array(fc.tuple(fc.constantFrom('gpu', '__proto__', 'a/b'), labelValues), { minLength: 1 })
  .map(Object.fromEntries)
const question = {
  range: maybe(unit.map(lower => ({ lower, upper: 1 }))),
  ties: maybe(fc.array(uint32, { minLength: 1 })),
  highest: flag,
  labels: maybe(labels)
}
const secondRevision = {
  revision: fc.constant(2),
  state: maybe(states),
  floatSteps: flag,
  restingOn: maybe(fc.integer({ min: 1, max: 3 })),
  growth: maybe(attributes.filter(Boolean)),
  wantsSummary: flag,
  summary: maybe(summaries),
  observer: flag,
  digest: maybe(fc.integer({ min: 1, max: 2 ** 32 - 1 })),
  best: maybe(fc.record({ epoch: fc.nat(2), marks: maybe(fc.array(uint32)), cut: maybe(attributes), claims })),
  slices: maybe(fc.constantFrom(4, [{ name: '<b>é', share: 1 }, { name: 'hub', count: 3 }]))
}

/** Any message that the wire allows from that sender. */
export function messagesFrom (from) {
  const sender = described(fc.constant(from))
  const lists = { entries: entries(16), fellows: entries(1) }
  const value = fc.double({ min: 1e-300, max: 1, noNaN: true })
  const slice = fc.integer({ min: -1, max: 20 })
  const answer = { slice, borderline: fc.boolean(), sender: maybe(sender), entries: entries(16) }
  return fc.oneof(
    message('shuffle', { ...exchange, ...lists, link, sender, needy: flag, revision: maybe(fc.constant(2)) }),
    message('riffle', { ...riffle, state: states }),
    message('riffle', { ...riffle, reply: fc.constant(true), state: fc.constant(undefined) }),
    message('riffle', { ...riffle, ...secondRevision }),
    message('upd', { attribute: attributes }),
    message('swap', { ...exchange, attribute: attributes, value, outcome: fc.nat(2) }),
    message('find', { ...exchange, ...question, ...answer })
  )
}
