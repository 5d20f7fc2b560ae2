import { describe, expect, it } from 'vitest'
import { NARROW } from '../src/model/messages.ts'
import { crowd, doubted, noteOf, receivers, Rig, sent, written } from './rules-rig.ts'

const ONE_SEAT = [{ name: 'leaf' }, { name: 'hub', count: 1 }]
const farewellsOf = notes => notes.map(({ id }) => noteOf(id, 0, { gone: true }))

describe('6. after an upheaval, all sign again', () => {
  const renewLinks = (rig) => {
    for (const id of ['a', 'b', 'c']) rig.hear(id, { notes: [noteOf(id, 1, { version: 2 })] })
  }

  it('calls a roll once an eighth of the members is lost, and buries those that do not answer', () => {
    const rig = new Rig({ members: crowd(32) })
    expect(sent(rig.bring('a', { notes: farewellsOf(crowd(3)) }), 'roll')).toEqual([])
    expect(receivers(rig.bring('a', { notes: farewellsOf(crowd(4)).slice(3) }), 'roll')).toEqual(['a', 'b', 'c'])
    renewLinks(rig)
    rig.beats(80)
    expect(rig.register.sorted.map(({ id }) => id).sort()).toEqual(['a', 'b', 'c', 'me'])
  })

  it('answers the call of another, passes it on, and only doubts those that are silent', () => {
    const rig = new Rig({ members: crowd(1) })
    const effects = rig.hear('a', { id: 1, roll: true })
    expect(written(effects)).toHaveLength(1)
    expect(receivers(effects, 'roll')).toEqual(expect.arrayContaining(['b', 'c']))
    renewLinks(rig)
    expect(doubted(rig.beats(80))).toEqual([crowd(1)[0].mark])
    expect(rig.register.of('n0')).toBeDefined()
  })

  it('answers three calls at once, and then one in 20 rounds', () => {
    const rig = new Rig()
    const call = () => [...rig.hear('a', { id: 1, roll: true }), ...rig.beats(80)]
    expect(written(Array.from({ length: 6 }, call).flat())).toHaveLength(3)
    expect(written(rig.rounds(21))).toHaveLength(1)
  })

  it('calls one in a quiet network after 1,200 rounds', () => {
    const rig = new Rig()
    expect(sent(rig.rounds(1200 - rig.self.round), 'roll')).toEqual([])
    expect(receivers(rig.rounds(1), 'roll')).toEqual(expect.arrayContaining(['a', 'b', 'c']))
  })
})

describe('7. a roster has everyone until it overflows', () => {
  it('keeps the highest 20 past 1,024 notes, and tries again after 60 rounds if the network has shrunk', () => {
    const rig = new Rig({ members: crowd(1020) })
    expect([rig.roster.whole, rig.register.size]).toEqual([true, 1024])
    rig.bring('a', { notes: [noteOf('straw', 0)] })
    expect(rig.register.sorted.map(({ id }) => id)).toEqual(crowd(1020).slice(-20).map(({ id }) => id))
    rig.scope = NARROW
    for (const id of ['a', 'b', 'c']) rig.hear(id, { id: 1 })
    rig.guess = { rank: 0.01, deviation: 0.01, size: 970 }
    expect(written(rig.rounds(59))).toEqual([])
    expect(rig.roster.narrow).toBe(true)
    rig.rounds(1)
    expect(rig.roster.filling).toBe(true)
  })

  it.for([[64, false], [65, true]])('while it forms, takes %d offers for an overflow: %s', ([count, narrow]) => {
    const rig = new Rig({ formed: false })
    rig.silent = new Set(['a', 'b', 'c'])
    rig.signs = false
    rig.hear('a', { scope: 0, marks: crowd(count).map(({ mark }) => mark) })
    expect(rig.roster.narrow).toBe(narrow)
  })
})

describe('8. a node writes when it matters to others', () => {
  /** Its attribute has just changed, and is 50.5 among 40, 41 and so on up to 69. */
  const restless = (options) => {
    const rig = new Rig({ members: crowd(30, 40), slices: 1, ...options })
    rig.change({ attribute: 50.5 })
    rig.rounds(1)
    return rig
  }

  it('writes nothing while nothing changes, and then tells new labels and addresses', () => {
    const rig = new Rig()
    expect(written(rig.rounds(100))).toEqual([])
    expect(written(rig.change({ labels: { gpu: true } }))).toMatchObject([{ labels: { gpu: true } }])
    rig.self.addresses = ['/there']
    expect(written(rig.rounds(1))).toMatchObject([{ addresses: ['/there'] }])
  })

  it('tells a moving attribute once it has passed three others, or has been still for 60 rounds', () => {
    const rig = restless()
    expect(written(rig.change({ attribute: 52.5 }))).toEqual([])
    expect(written(rig.change({ attribute: 53.5 }))).toHaveLength(1)
    expect(written([...rig.change({ attribute: 53.6 }), ...rig.rounds(59)])).toEqual([])
    expect(written(rig.rounds(1))).toMatchObject([{ attribute: 53.6 }])
  })

  it('leaves half a second between notes, but not before a stance or a move that changes a seat', () => {
    const rig = restless({ slices: ONE_SEAT })
    rig.change({ labels: { turn: 1 } })
    expect(written([...rig.change({ labels: { turn: 2 } }), ...rig.beats(4)])).toEqual([])
    expect(written(rig.beats(1))).toHaveLength(1)
    expect(written(rig.change({ attribute: 99 }))).toHaveLength(1)
    expect(written(rig.change({ stance: { available: false } }))).toMatchObject([{ labels: { turn: 2, '.s': 'u' } }])
  })
})

describe('9. all is read off the notes', () => {
  it('has the place of its note for a rank, and their number for the size', () => {
    expect(new Rig({ members: crowd(6) }).roster.reading.estimate).toMatchObject({ rank: 0.4, size: 10, exact: true })
  })

  it('takes a seat once its note has spread, is sure after a grace, and gives it up at once', () => {
    const rig = new Rig({ members: crowd(1), slices: ONE_SEAT })
    const { reading } = rig.roster
    rig.change({ attribute: 200 })
    rig.beats(2)
    expect(reading.seat?.slice).toBeUndefined()
    rig.beats(1)
    expect(reading.seat).toMatchObject({ slice: { name: 'hub' }, by: 'contested' })
    rig.beats(30)
    expect(reading.seat.by).toBe('list')
    rig.bring('a', { notes: [noteOf('better', 300)] })
    expect(reading.seat.slice).toBeUndefined()
  })

  it.for([['host-1dzz9sv', 'host-1my1y60', undefined], ['host-1my1y60', 'host-1dzz9sv', 'hub']])(
    'tells %s from %s, although their ties and attributes are equal', ([id, other, seat]) => {
      const rig = new Rig({ id, members: [noteOf(other, 50)], slices: ONE_SEAT })
      expect(rig.register.of(other).tie).toBe(rig.register.own.tie)
      expect([rig.roster.reading.seat.slice?.name, rig.roster.reading.estimate.rank]).toEqual([seat, seat ? 1 : 0.8])
    })
})
