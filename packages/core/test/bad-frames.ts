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
  const roster = (fields, fault) => ({ ...of('roster', fields, fault, { revision: 3 }), channel: 'riffle' })
  const note = (fields, fault) => roster({ notes: [{ id: 'a', version: 1, ...fields }] }, fault)
  const soundDoubt = { mark: new Uint8Array(6), version: 1, accuser: 'a' }
  const doubt = (fields, fault) => roster({ doubts: [{ ...soundDoubt, ...fields }] }, fault)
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
    'too many highest keys': riffle({
      summary: { count: 1, keys: Uint8Array.of(2, 0, 0, 0, 0), highestCount: 361 }
    }, /highest keys/),
    'a roster beside a riffle': of('riffle', {}, /not one of the riffle channel/, { revision: 3, roster: {} }),
    'a roster on another channel': { ...roster({}, /not one of the shuffle channel/), channel: 'shuffle' },
    'an unknown scope': roster({ scope: 4 }, /scope/),
    'a NaN drift': roster({ drift: NaN }, /not finite/),
    'half a mark': roster({ marks: new Uint8Array(9) }, /2048 marks/),
    'too many marks': roster({ marks: new Uint8Array(6 * 2049) }, /2048 marks/),
    'too many wants': roster({ wants: new Uint8Array(6 * 65) }, /64 marks/),
    'too many notes': roster({ notes: Array(65).fill({ id: 'a', version: 1 }) }, /too many/),
    'too many doubts': roster({ doubts: Array(65).fill(soundDoubt) }, /too many/),
    'a note of version 0': note({ version: 0 }, /version/),
    'a note of half a version': note({ version: 1.5 }, /version/),
    'a note whose version cannot be outbid': note({ version: 2 ** 53 }, /version/),
    'a note of NaN': note({ attribute: NaN }, /not finite/),
    'a note of infinite growth': note({ growth: Infinity }, /not finite/),
    'a note with a line break in its id': note({ id: 'a\nb' }, /printable/),
    'a note with a line break in an address': note({ addresses: ['a\nb'] }, /address/),
    'a note with too many addresses': note({ addresses: Array(5).fill('a') }, /too many/),
    'a note with long labels': note({ labels: ['a', 'b'].map(key => ({ key, text: 'x'.repeat(128) })) }, /too long/),
    'a note with a long signature': note({ signature: new Uint8Array(1201) }, /signature/),
    'a doubt with two marks': doubt({ mark: new Uint8Array(12) }, /one mark/),
    'a doubt of version 0': doubt({ version: 0 }, /version/),
    'a doubt without an accuser': doubt({ accuser: '' }, /printable/),
    'a doubt with a long signature': doubt({ signature: new Uint8Array(1201) }, /signature/),
    'too many claims': riffle({ best: { claims: Array(102).fill({ id: 'a' }) } }, /too many/),
    'a claim of NaN': riffle({ best: { claims: [{ id: 'a', attribute: NaN }] } }, /not finite/),
    'a long signature': riffle({ best: { claims: [{ id: 'a', signature: new Uint8Array(1201) }] } }, /signature/),
    'slices that make no partition': riffle({ slices: [{ name: 'a', share: 0.3 }] }, /sum of the shares/),
    'slices that are no JSON': riffle({ slicesJson: '[{' }, /JSON/),
    'slices of null': riffle({ slicesJson: 'null' }, /slices must be/),
    'slices with a bad term': riffle({ slicesJson: '[{},{"count":1,"lead":-1}]' }, /lead must be/),
    'slices that are too long': riffle({ slicesJson: '[{}]'.padEnd(4001) }, /too long/),
    'a long stance': of('find', { stance: 'u'.repeat(129) }, /stance is too long/),
    'a note with a long stance': note({ labels: [{ key: '.s', text: 'u'.repeat(129) }] }, /at most 128/),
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
