import { describe, expect, it } from 'vitest'
import { hashText } from '../src/model/key.ts'
import { crowd, doubted, doubtOf, FORGED, noteOf, receivers, Rig, sent, written } from './rules-rig.ts'

const x = noteOf('x', 7, { version: 5 })

describe('1. the higher version stands', () => {
  it('keeps the higher of two versions', () => {
    const rig = new Rig({ members: [x] })
    rig.bring('a', { notes: [noteOf('x', 8, { version: 4 })] })
    expect(rig.register.of('x')).toBe(x)
    rig.bring('a', { notes: [noteOf('x', 9, { version: 6 })] })
    expect(rig.register.of('x').attribute).toBe(9)
  })

  it('keeps the higher mark of one version, whichever comes first', () => {
    const twins = [x, noteOf('x', 8, { version: 5 })]
    for (const members of [twins, twins.toReversed()]) {
      expect(new Rig({ members }).register.of('x').mark).toBe(Math.max(...twins.map(({ mark }) => mark)))
    }
  })

  it('lets a farewell win at an equal version, and its author come back only above that', () => {
    const rig = new Rig({ members: [x] })
    rig.bring('a', { notes: [noteOf('x', 0, { version: 5, gone: true })] })
    rig.bring('b', { notes: [x] })
    expect(rig.register.of('x')).toBeUndefined()
    rig.bring('b', { notes: [noteOf('x', 7, { version: 6 })] })
    expect(rig.register.of('x').version).toBe(6)
  })

  it('takes a burst of one author\'s notes, and then two a second', () => {
    const rig = new Rig({ members: [x] })
    const flood = (first) => {
      for (let turn = 0; turn < 20; turn++) rig.bring('a', { notes: [noteOf('x', 7, { version: first + turn })] })
      return rig.register.of('x').version - first + 1
    }
    // Eight, and the two of this round.
    expect(flood(100)).toBe(10)
    rig.rounds(1)
    expect(flood(200)).toBe(2)
  })

  it('takes nothing from a page with a forgery, and shuns its sender', () => {
    const rig = new Rig()
    const forgery = noteOf('y', 1, { signature: FORGED })
    expect(rig.bring('b', { notes: [x, forgery] })).toContainEqual({ kind: 'shun', id: 'b' })
    expect(rig.register.size).toBe(4)
  })
})

describe('2. a node signs its own notes', () => {
  it('outbids a doubt about itself', () => {
    const rig = new Rig()
    rig.bring('a', { doubts: [{ ...doubtOf(rig.register.own, 'b'), version: 70 }] })
    expect(rig.register.own.version).toBe(71)
  })

  it('outbids a note of a former life at once, and warns of a twin where another comes', () => {
    const rig = new Rig()
    rig.bring('a', { notes: [noteOf('me', 1, { version: 2 ** 30 })] })
    expect(rig.register.own.version).toBeGreaterThan(2 ** 30)
    expect(rig.warnings).toEqual([])
    expect(written(rig.bring('a', { notes: [noteOf('me', 1, { version: 2 ** 31 })] }))).toEqual([])
    expect(rig.warnings).toMatchObject([{ code: 'duplicate-id' }])
    expect(written(rig.rounds(4))[0].version).toBeGreaterThan(2 ** 31)
  })

  it('has its farewell signed before it stops', () => {
    const rig = new Rig()
    const { version } = rig.register.own
    rig.signs = false
    const farewells = sent(rig.handle({ kind: 'leave' }), 'notes')
    expect(farewells).toMatchObject(Array(3).fill({ notes: [{ version, gone: true }] }))
  })
})

describe('3. news goes out at once', () => {
  it('sends its own note whole to every link', () => {
    expect(receivers(new Rig().change({ attribute: 60 }), 'notes')).toEqual(['a', 'b', 'c'])
  })

  it('passes other news on as a mark, fetches it once, and serves whoever asks', () => {
    const rig = new Rig()
    expect(receivers(rig.bring('a', { notes: [x] }), 'marks')).toEqual(['b', 'c'])
    expect(rig.bring('b', { notes: [x] })).toEqual([])
    expect(sent(rig.hear('c', { wants: [x.mark] }), 'reply')).toMatchObject([{ to: 'c', notes: [x] }])
  })

  it('sends together what follows within a beat', () => {
    const rig = new Rig()
    const [first, ...later] = crowd(3)
    rig.bring('a', { notes: [first] })
    expect(later.flatMap(note => sent(rig.bring('a', { notes: [note] }), 'marks'))).toEqual([])
    expect(sent(rig.beats(1), 'marks')[0].marks).toEqual(later.map(({ mark }) => mark))
  })

  it('asks for 64 marks at a time, and another link after a second', () => {
    const rig = new Rig()
    rig.silent.add('a')
    expect(sent(rig.bring('a', { notes: crowd(70) }), 'wants').map(({ wants }) => wants.length)).toEqual([64])
    rig.bring('b', { notes: crowd(70) })
    rig.beats(9)
    expect(rig.register.size).toBe(4 + 6)
    rig.beats(1)
    expect(rig.register.size).toBe(4 + 70)
  })

  it('answers a list of marks with those that it lacks', () => {
    const rig = new Rig({ members: [x] })
    const marks = rig.register.sorted.filter(note => note !== x).map(({ mark }) => mark)
    expect(sent(rig.hear('b', { inventory: true, marks }), 'inventory')).toMatchObject([{ to: 'b', marks: [x.mark] }])
  })
})

describe('4. heartbeats show who is there', () => {
  it('sends its watcher one every six rounds, and the longest silent link one every 20', () => {
    const rig = new Rig()
    const heartbeats = receivers(rig.rounds(60), 'id')
    expect(rig.register.own.watcher).toBe(hashText('a'))
    expect([heartbeats.filter(id => id === 'a').length, heartbeats.length]).toEqual([10, 13])
  })

  it('asks after a node that it watches, once that has been silent for over six rounds', () => {
    const rig = new Rig()
    rig.hear('c', { notes: [noteOf('c', 3, { version: 2, watcher: 'me' })] })
    expect(receivers(rig.rounds(6), 'id')).not.toContain('c')
    expect(receivers(rig.rounds(1), 'id')).toContain('c')
  })

  it('tries every 0.4 seconds after a closed connection, doubts after five tries, and ends the link after 15', () => {
    const rig = new Rig()
    const { mark } = rig.register.of('c')
    rig.silent.add('c')
    const tries = [...rig.handle({ kind: 'disconnected', id: 'c' }), ...rig.beats(19)]
    expect([receivers(tries, 'id'), doubted(tries)]).toEqual([Array(5).fill('c'), []])
    expect(doubted(rig.beats(1))).toEqual([mark])
    rig.beats(39)
    expect(rig.beats(1)).toContainEqual({ kind: 'departed', id: 'c', saidFarewell: false })
  })
})

describe('5. a doubt that is not outbid buries the note', () => {
  const doubting = () => {
    const rig = new Rig({ members: [x] })
    rig.bring('a', { doubts: [doubtOf(x)] })
    return rig
  }

  it('counts the subject for three seconds more', () => {
    const rig = doubting()
    rig.beats(29)
    expect(rig.register.of('x')).toBe(x)
    rig.beats(1)
    expect([rig.register.of('x'), rig.register.tombstones.get('x')]).toEqual([undefined, 5])
  })

  it('keeps a subject that outbids it', () => {
    const rig = doubting()
    rig.bring('b', { notes: [noteOf('x', 7, { version: 6 })] })
    rig.beats(40)
    expect(rig.register.of('x').version).toBe(6)
  })

  it('lets the time stand still while no link answers', () => {
    const rig = doubting()
    rig.silent = new Set(['a', 'b', 'c'])
    for (const id of rig.silent) rig.handle({ kind: 'disconnected', id })
    rig.beats(50)
    expect(rig.register.of('x')).toBe(x)
  })

  it('buries a note whose watcher is no member', () => {
    const rig = new Rig({ members: [x, noteOf('orphan', 8, { watcher: 'nobody' })] })
    rig.rounds(2)
    expect([...rig.register.tombstones.keys()]).toEqual(['orphan'])
  })

  it('believes no more than 48 doubts of one accuser at once', () => {
    const buriedBy = (count) => {
      const rig = new Rig({ members: crowd(60) })
      rig.bring('a', { doubts: crowd(count).map(note => doubtOf(note)) })
      rig.beats(30)
      return rig.register.tombstones.size
    }
    expect([buriedBy(48), buriedBy(49)]).toEqual([48, 0])
  })
})
