import { expect, it, vi } from 'vitest'
import { play } from '../../../test/stories/play.ts'
import { shrink, tell } from '../../../test/stories/shrink.ts'
import { storyOf } from '../../../test/stories/story.ts'

const STORIES = 150

it(`the first ${STORIES} random stories end well`, async () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {})
  const failures = []
  for (let seed = 1; seed <= STORIES; seed++) failures.push(await tell(seed))
  expect(failures.filter(Boolean).join('\n')).toBe('')
})

it('a seed that stopped in good order, and starts again alone, is soon found', async () => {
  const join = { kind: 'join', attribute: 1, dialable: true, then: 20 }
  const steps = [join, join, { kind: 'leave', who: 0, then: 5 }, { kind: 'return', who: 0, then: 15 }]
  for (let seed = 1; seed <= 10; seed++) {
    const sizes = []
    await play({ seed, slices: 2, latency: 0.1, steps }, ({ world }) => sizes.push(world.nodes[0].slicer.networkSize))
    expect(sizes[59]).toBe(3)
  }
})

it('a failing story is shrunk to the steps that make it fail', async () => {
  const story = { ...storyOf(1), steps: Array.from({ length: 8 }, (_, then) => ({ kind: 'heal', then })) }
  const culprits = [story.steps[1], story.steps.at(-2)]
  const fails = ({ steps }) => culprits.every(step => steps.includes(step))
  expect(await shrink(story, fails)).toEqual({ ...story, steps: culprits })
})
