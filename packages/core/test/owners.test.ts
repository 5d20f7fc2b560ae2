import fc from 'fast-check'
import { describe, expect, it, vi } from 'vitest'
import { InvalidOptionError, ownersOf } from '../src/index.ts'
import { distanceOf } from '../src/owners/distance.ts'
import { murmur } from '../src/owners/murmur.ts'

const peer = (id, attribute = 1, zone = undefined) => ({ id, attribute, labels: zone === undefined ? {} : { zone } })
const idsOf = peers => peers.map(({ id }) => id).join(' ')
const keys = count => Array.from({ length: count }, (_, index) => `key-${index}`)

const FOUR = [peer('alice', 1, 'eu'), peer('bob', 2, 'eu'), peer('carol', 8, 'us'), peer('dave', 4, 'us')]

// Worked out in Python, with the package mmh3 for the hash.
describe('the samples of the wire protocol', () => {
  it.for([
    ['', 0, 0x4c518edd, 'bob alice dave carol', 'bob carol dave alice'],
    ['a', 0x3c2569b2, 0x0465e6db, 'carol bob dave alice', 'carol dave bob alice'],
    ['ab', 0x9bbfd75f, 0xa114ef39, 'dave carol alice bob', 'carol dave alice bob'],
    ['song.mp3', 0xfda04b06, 0x6f1ad04e, 'bob carol alice dave', 'carol bob dave alice'],
    ['größe', 0xe3d3963f, 0xf5da39be, 'alice bob dave carol', 'alice carol dave bob'],
    ['日本語🎵', 0x999179d0, 0x0afb5c18, 'bob dave carol alice', 'bob carol dave alice'],
    ['x'.repeat(2000), 0xf1e4654f, 0xe6fb8e62, 'carol alice dave bob', 'carol alice dave bob'],
    [Uint8Array.of(0, 255, 128), 0x19968e9c, 0x4bb13584, 'carol bob alice dave', 'carol bob dave alice']
  ])('hold for key %#', ([key, seed, drawOfAlice, even, weighted]) => {
    expect([murmur(key, 0), murmur('alice', seed)]).toEqual([seed, drawOfAlice])
    expect(idsOf(ownersOf(key, FOUR, { count: 4 }))).toBe(even)
    expect(idsOf(ownersOf(key, FOUR, { count: 4, weighted: true }))).toBe(weighted)
  })

  it('hold with a spread', () => {
    expect(idsOf(ownersOf('größe', FOUR, { count: 4, spread: 'zone' }))).toBe('alice dave bob carol')
  })

  it.for([
    [0, 22.87385695846806], [0x12345678, 2.6435116803064393], [0x80000000, 0.6931471803169811],
    [0xffffffff, 1.1641532183371108e-10]
  ])('hold for the distance of %i, to the last bit', ([draw, distance]) => {
    expect(distanceOf(draw)).toBe(distance)
  })
})

describe('the distance of a draw', () => {
  it('is the logarithm, and falls with each step, also where the series begins anew', () => {
    const edges = Array.from({ length: 32 }, (_, bit) => [2 ** bit - 1])
    fc.assert(fc.property(fc.nat(2 ** 32 - 2), (draw) => {
      expect(distanceOf(draw)).toBeCloseTo(-Math.log((draw + 0.5) / 2 ** 32), 10)
      expect(distanceOf(draw + 1)).toBeLessThan(distanceOf(draw))
    }), { seed: 1, numRuns: 300, examples: edges })
  })

  it('owes nothing to the engine\'s own logarithm', () => {
    const spies = ['log', 'log2', 'log10', 'log1p', 'pow', 'exp'].map(name => vi.spyOn(Math, name))
    ownersOf('key', FOUR, { weighted: true })
    const calls = spies.flatMap(spy => spy.mock.calls)
    vi.restoreAllMocks()
    expect(calls).toEqual([])
  })
})

it.for([[false, 1], [true, 1], [true, 1e-200], [true, 1e200]])(
  'gives each of 20 peers its part of the keys, with weighted %s and attributes times %d', ([weighted, scale]) => {
    const peers = Array.from({ length: 20 }, (_, index) => peer(`peer-${index}`, scale * (10 + index)))
    const owned = Map.groupBy(keys(40_000), key => ownersOf(key, peers, { weighted })[0])
    for (const [index, one] of peers.entries()) {
      const fair = 40_000 * (weighted ? (10 + index) / 390 : 1 / 20)
      expect(Math.abs(owned.get(one).length / fair - 1)).toBeLessThan(0.1)
    }
  })

describe('for any key, peers and options', () => {
  const anyPeer = fc.tuple(
    fc.nat(15).map(String), fc.constantFrom(-1, 0, Number.MIN_VALUE, 1, 1, 5, Number.MAX_VALUE),
    fc.constantFrom('eu', 'us', 1, '1', undefined)
  ).map(fields => peer(...fields))
  const distinctPeers = fc.uniqueArray(anyPeer, { selector: ({ id }) => id, minLength: 1 })
  const anyOptions = fc.record({
    count: fc.integer({ min: 1, max: 8 }), weighted: fc.boolean(), spread: fc.constantFrom('zone', undefined)
  })
  const holds = (peers, check) => fc.assert(fc.property(fc.string(), peers, anyOptions, check), { seed: 1 })

  it('the order of the list has no say, and an id that is there twice counts once', () => {
    holds(fc.array(anyPeer, { minLength: 8, maxLength: 30, size: 'max' }), (key, peers, options) => {
      const owners = ownersOf(key, peers, options)
      expect(idsOf(ownersOf(key, peers.toReversed(), options))).toBe(idsOf(owners))
      expect(new Set(owners.map(({ id }) => id)).size).toBe(owners.length)
      expect(owners).toHaveLength(Math.min(options.count, new Set(peers.map(({ id }) => id)).size))
    })
  })

  it('a peer that comes or goes moves only its own keys', () => {
    holds(distinctPeers, (key, peers, options) => {
      const before = ownersOf(key, peers, options)
      for (const gone of peers) {
        const after = ownersOf(key, peers.filter(one => one !== gone), options)
        if (before.includes(gone)) expect(before.filter(one => !after.includes(one))).toEqual([gone])
        else expect(after).toEqual(before)
      }
    })
  })

  it('a greater count only adds to the end', () => {
    holds(distinctPeers, (key, peers, options) => {
      expect(ownersOf(key, peers, { ...options, count: 20 }).slice(0, options.count))
        .toEqual(ownersOf(key, peers, options))
    })
  })

  it('copies lie in different zones while there are enough', () => {
    const zonesOf = peers => new Set(peers.map(({ labels }) => labels.zone)).size
    holds(distinctPeers, (key, peers, options) => {
      const owners = ownersOf(key, peers, { ...options, spread: 'zone' })
      expect(zonesOf(owners)).toBe(Math.min(options.count, zonesOf(peers)))
    })
  })
})

it('deals more copies than zones evenly over them', () => {
  const peers = keys(12).map((id, index) => peer(id, 1, index < 9 ? 'eu' : 'us'))
  for (const key of keys(50)) {
    const zones = ownersOf(key, peers, { count: 4, spread: 'zone' }).map(({ labels }) => labels.zone)
    expect(zones.toSorted()).toEqual(['eu', 'eu', 'us', 'us'])
  }
})

it('takes peers of no weight last, and deals among those as without weights', () => {
  const weightless = [peer('a', 0), peer('b', -5), peer('c', -0)]
  const light = peer('d', 1e-9)
  for (const key of keys(50)) {
    expect(ownersOf(key, [...weightless, light], { count: 3, weighted: true }))
      .toEqual([light, ...ownersOf(key, weightless, { count: 2 })])
  }
})

it('settles equal draws by the id', () => {
  const tied = [peer('peer-50430'), peer('peer-169369')]
  expect(new Set(tied.map(({ id }) => murmur(id, murmur('song.mp3', 0)))).size).toBe(1)
  for (const peers of [tied, tied.toReversed()]) {
    expect(idsOf(ownersOf('song.mp3', peers, { count: 2 }))).toBe('peer-169369 peer-50430')
  }
})

it('gives back the same objects, whatever form ids, keys and the list have', () => {
  const peers = Object.freeze(FOUR.map(({ id }) => Object.freeze({ id: { toString: () => id } })))
  expect(ownersOf('song.mp3', peers)).toEqual([peers[1]])
  expect(ownersOf(Buffer.from('a song.mp3').subarray(2), new Set(peers).values())[0]).toBe(peers[1])
  expect(ownersOf('song.mp3', [])).toEqual([])
})

it.for([
  [[7, FOUR], 'key must be a string or a Uint8Array, but got 7'],
  [['k', undefined], 'peers must be a list'],
  [['k', ['alice']], 'the id of each peer must be'],
  [['k', [null]], 'the id of each peer must be'],
  [['k', [{ id: {} }]], 'a toString of its own'],
  [['k', [{ id: 'a' }], { weighted: true }], 'the attribute of each peer must be a finite number'],
  [['k', [peer('a', NaN)], { weighted: true }], 'but got NaN'],
  [['k', FOUR, 2], 'must be an object'],
  [['k', FOUR, { copies: 2 }], 'but got "copies"'],
  [['k', FOUR, { count: 0 }], 'count must be a whole number'],
  [['k', FOUR, { weighted: 'yes' }], 'weighted must be true or false'],
  [['k', FOUR, { spread: true }], 'spread must be the key of a label']
])('refuses the arguments of case %#, and names the cause', ([given, message]) => {
  expect(() => ownersOf(...given)).toThrow(InvalidOptionError)
  expect(() => ownersOf(...given)).toThrow(message)
})
