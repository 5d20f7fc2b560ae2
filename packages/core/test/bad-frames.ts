import { freshState } from '../src/algorithms/riffle/mixing/state.ts'
import { checkOptions } from '../src/model/settings.ts'
import { stepsOf } from '../src/wire/attribute-steps.ts'
import { packCards, packSamples, packTickets } from '../src/wire/cards.ts'
import { setupOf } from '../src/wire/setup.ts'
import { Frame } from '../src/wire/slicing.ts'

export function stateOf (attribute, tie = 1) {
  return freshState({ attribute, tie }, 0)
}

/** Frames that break one rule each, with the words that the refusal must have. */
export function badFrames () {
  const setup = setupOf(checkOptions({ attribute: 0 }))
  const steps = stepsOf(false)
  const held = stateOf(5)
  const entry = { id: 'peer', addresses: ['there'], attribute: 1, rank: 0.5, reached: true, age: 1 }
  const of = (channel, body, fault, rest = {}) =>
    ({ channel, fault, frame: Frame.encode({ ...setup, id: 1, [channel]: body, ...rest }) })
  const riffle = (fields, fault) =>
    of('riffle', {
      epoch: 0,
      attribute: 5,
      hand: packCards(held.hand.cards, steps),
      spread: 1,
      tickets: packTickets(held.tickets),
      samples: packSamples(held.samples, steps),
      ...fields
    }, fault)
  const shuffle = (fields, fault) =>
    of('shuffle', { sender: entry, entries: [{ ...entry, ...fields }], fellows: [] }, fault)
  const float = (Type, value) => new Uint8Array(Type.of(value).buffer)
  const tickets = mass => Uint8Array.from({ length: 128 }, (_, i) => i % 8 < 4 ? 0 : float(Float32Array, mass)[i % 4])
  return {
    'an empty frame': { channel: 'riffle', fault: /no setup/, frame: new Uint8Array(0) },
    'an oversized frame': { channel: 'riffle', fault: /over 32768 bytes/, frame: new Uint8Array(32_769) },
    garbage: { channel: 'shuffle', fault: /malformed/, frame: Uint8Array.of(66, 200, 1, 255, 255) },
    'a truncated frame': { channel: 'riffle', fault: /malformed/, frame: riffle({}).frame.subarray(0, 40) },
    'another channel\'s body': { ...riffle({}, /not one of the find channel/), channel: 'find' },
    'an unknown link role': of('shuffle', { sender: entry, entries: [], fellows: [] }, /link role/, { link: 3 }),
    'a request without a hand': riffle({ hand: new Uint8Array(0) }, /no hand/),
    'an unsorted hand': riffle({ hand: Uint8Array.of(3, 9, 0, 0, 0, 63, 3, 1, 0, 0, 0, 63) }, /not sorted/),
    'a run of 129 cards': riffle({ hand: Uint8Array.of(3, 0, 0, 0, 0, 128, 1) }, /too many cards/),
    'a run of four billion cards': riffle({
      hand: Uint8Array.of(3, 0, 0, 0, 0, 255, 255, 255, 255, 15)
    }, /too many cards/),
    'a card after the last': riffle({ hand: Uint8Array.of(3, 0, 0, 0, 0, 127, 4, 0, 0, 0, 0) }, /does not have 128/),
    'a hand of one card': riffle({ hand: Uint8Array.of(2, 0, 0, 0, 0) }, /malformed/),
    'a run without its count': riffle({ hand: Uint8Array.of(3, 0, 0, 0, 0) }, /malformed/),
    'a NaN card': riffle({ hand: Uint8Array.of(1, ...float(Float64Array, NaN), 0, 0, 0, 0, 127) }, /not finite/),
    'an infinite attribute': riffle({ attribute: Infinity }, /not finite/),
    'a NaN spread': riffle({ spread: NaN }, /spread/),
    'a huge mass': riffle({ tickets: tickets(1e30) }, /mass/),
    'a negative mass': riffle({ tickets: tickets(-1) }, /mass/),
    'too many samples': riffle({ samples: Uint8Array.of(100) }, /too many samples/),
    'a sample with copies': riffle({ samples: Uint8Array.of(1, 3, 0, 0, 0, 0, 1, 0, 0, 0) }, /too many cards/),
    'seventeen tickets': riffle({ tickets: new Uint8Array(136) }, /too many tickets/),
    'a step beyond the last float': riffle({
      floatSteps: true, hand: Uint8Array.of(255, 255, 255, 255, 15, 0, 0, 0, 0, 127)
    }, /not finite/),
    'an infinite growth': riffle({ growth: Infinity }, /growth/),
    'an empty summary': riffle({ summary: { count: 0 } }, /summary/),
    'a huge summary': riffle({ summary: { count: 1e9, keys: Uint8Array.of(3, 0, 0, 0, 0, 255, 255, 127) } }, /summary/),
    'too many claims': riffle({ best: { claims: Array(102).fill({ id: 'a' }) } }, /too many/),
    'a claim of NaN': riffle({ best: { claims: [{ id: 'a', attribute: NaN }] } }, /not finite/),
    'a long signature': riffle({ best: { claims: [{ id: 'a', signature: new Uint8Array(1201) }] } }, /signature/),
    'slices that make no partition': riffle({ slices: [{ name: 'a', share: 0.3 }] }, /sum of the shares/),
    'too many labels': of('find', { labels: Array(17).fill({ key: 'a', flag: true }) }, /too many/),
    'a long label': of('find', { labels: [{ key: 'a', text: 'x'.repeat(129) }] }, /at most 128/),
    'a label with an escape code for a key': of('find', { labels: [{ key: '\x1b', flag: true }] }, /each key/),
    'a NaN label': of('find', { labels: [{ key: 'a', number: NaN }] }, /finite/),
    'a range of ranks upside down': of('find', { lower: 0.9, upper: 0.1 }, /range/),
    'too many entries': of('shuffle', { sender: entry, entries: Array(17).fill(entry), fellows: [] }, /too many/),
    'too many addresses': shuffle({ addresses: Array(5).fill('a') }, /too many/),
    'a long address': shuffle({ addresses: ['a'.repeat(321)] }, /address/),
    'an id with an escape code': shuffle({ id: '\x1b[2J' }, /printable/),
    'an absurd age': shuffle({ age: 2 ** 31 }, /age/),
    'a rank above 1': shuffle({ rank: 1.5 }, /rank/),
    'a NaN UPD': of('upd', { attribute: NaN }, /not finite/),
    'a random value of 0': of('swap', { attribute: 1, value: 0, outcome: 0 }, /random value/)
  }
}
