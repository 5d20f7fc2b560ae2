import fc from 'fast-check'
import { compareKeys } from '../src/model/key.ts'
import { Hand } from '../src/model/hand.ts'
import { SAMPLES_PER_HOP, TICKETS } from '../src/model/riffle-state.ts'
import { descriptor } from './mesh.ts'

const uint32 = fc.oneof(fc.nat(3), fc.integer({ min: 0, max: 2 ** 32 - 1 }))
const attributes = fc.oneof(fc.nat(5), fc.nat(200_000), fc.integer({ min: -5, max: 5 }).map(step => 1.7e12 + step),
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

/** Any message that the wire allows from that sender. */
export const messagesFrom = from => fc.oneof(
  fc.record({ channel: fc.constant('shuffle'), ...exchange, link, sender: described(fc.constant(from)), entries: entries(16), fellows: entries(1) }),
  fc.record({ channel: fc.constant('riffle'), ...exchange, link, epoch: uint32, attribute: attributes, state: states }),
  fc.record({ channel: fc.constant('riffle'), reply: fc.constant(true), id: uint32, link, epoch: uint32, attribute: attributes, state: fc.constant(undefined) }),
  fc.record({ channel: fc.constant('upd'), attribute: attributes }),
  fc.record({ channel: fc.constant('swap'), ...exchange, attribute: attributes, value: fc.double({ min: 1e-300, max: 1, noNaN: true }), outcome: fc.nat(2) }),
  fc.record({
    channel: fc.constant('find'), ...exchange, slice: fc.integer({ min: -1, max: 20 }), borderline: fc.boolean(),
    sender: fc.option(described(fc.constant(from)), { nil: undefined }), entries: entries(16)
  })
)
