import { expect, it } from 'vitest'
import { shrink, tell } from '../../../test/stories/shrink.ts'
import { storyOf } from '../../../test/stories/story.ts'

const STORIES = 150

it(`the first ${STORIES} random stories end well`, () => {
  const failures = Array.from({ length: STORIES }, (_, i) => tell(i + 1)).filter(Boolean)
  expect(failures.join('\n')).toBe('')
})

it('a failing story is shrunk to the steps that make it fail', () => {
  const story = storyOf(1)
  const culprits = [story.steps[1], story.steps.at(-2)]
  const fails = ({ steps }) => culprits.every(step => steps.includes(step))
  expect(story.steps.length).toBeGreaterThan(5)
  expect(shrink(story, fails)).toEqual({ ...story, steps: culprits })
})
