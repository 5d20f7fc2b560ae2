import { play } from './play.ts'
import { type Story, storyOf } from './story.ts'

/** Plays the story of that seed. @returns nothing, or what went wrong and the shortest story found that shows it */
export function tell (seed: number): string | undefined {
  const story = storyOf(seed)
  if (play(story) === undefined) return undefined
  const shrunk = shrink(story, each => play(each) !== undefined)
  const { slices, latency, steps } = shrunk
  const lines = [`story ${seed} fails: ${play(shrunk)}`, { slices, latency }, ...steps]
  return lines.map(line => typeof line === 'string' ? line : `  ${JSON.stringify(line)}`).join('\n')
}

/** Leaves out one step after another for as long as the story still fails. */
export function shrink (story: Story, fails: (story: Story) => boolean): Story {
  for (let place = story.steps.length - 1; place >= 0; place--) {
    const shorter = { ...story, steps: story.steps.toSpliced(place, 1) }
    if (fails(shorter)) return shrink(shorter, fails)
  }
  return story
}
