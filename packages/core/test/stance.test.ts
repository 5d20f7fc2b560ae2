import fc from 'fast-check'
import { expect, it } from 'vitest'
import { leavesRoom, NO_STANCE, noteLabels, readNoteLabels, readStance, stanceText } from '../src/model/stance.ts'

const RUNS = { seed: 1, numRuns: 300 }
/** With the longest that there can be. */
const POSTS = ['1', '9997.1z141z3', '9998.1z141z3', '9999.1z141z3']
const works = fc.shuffledSubarray(POSTS, { maxLength: 3 })
const stances = fc.tuple(fc.constantFrom(undefined, ...POSTS), fc.boolean(), works, fc.boolean(), fc.boolean())
  .map(([post, available, working, serves, waits]) =>
    ({ post, challenges: waits && post !== undefined, available, working, serving: serves ? working[0] : undefined }))
const facts = fc.tuple(fc.nat(16), fc.nat(40), fc.constantFrom('x', 'é')).map(([count, length, letter]) =>
  Object.fromEntries(Array.from({ length: count }, (_, key) => [`k${key}`, letter.repeat(length)])))

it('a stance reads as it was written, and never pushes a note past 16 labels or 256 bytes', () => {
  fc.assert(fc.property(stances, facts, (stance, own) => {
    const labels = noteLabels(own, stanceText(stance))
    const entries = Object.entries(labels ?? {})
    expect(entries.length).toBeLessThanOrEqual(16)
    expect(Buffer.byteLength(entries.flat().join(' '))).toBeLessThanOrEqual(256)
    const read = readNoteLabels(labels)
    expect(read.stance).toEqual(stance)
    if (leavesRoom(own) || read.facts !== undefined) expect(read.facts).toEqual(own)
  }), RUNS)
})

it('the longest stance fits beside the longest labels that leave room', () => {
  const own = { a: 'x'.repeat(128), b: 'x'.repeat(59) }
  const longest = stanceText({ post: POSTS[3], available: false, working: POSTS.slice(1), serving: undefined })
  expect([leavesRoom(own), leavesRoom({ ...own, b: `${own.b}x` })]).toEqual([true, false])
  expect(noteLabels(own, longest)).toMatchObject(own)
})

it('a node with nothing to say adds no label', () => {
  expect(noteLabels({ gpu: true }, stanceText(NO_STANCE))).toEqual({ gpu: true })
})

it('a reader skips unknown words, posts beyond three, and a label that is no text', () => {
  expect(readStance('x9 s1  future u2 w1 w2 w3 w4')).toEqual({ ...NO_STANCE, post: '1', working: ['1', '2', '3'] })
  expect(readNoteLabels({ '.s': 7, gpu: true })).toEqual({ facts: { gpu: true }, stance: NO_STANCE })
})
