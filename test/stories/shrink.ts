import { play } from './play.ts'
import { type Story, storyOf } from './story.ts'

/** Plays the story of that seed. @returns nothing, or what went wrong and the shortest story found that shows it */
export async function tell (seed: number): Promise<string | undefined> {
  const story = storyOf(seed)
  if (await play(story) === undefined) return undefined
  const shrunk = await shrink(story, async each => await play(each) !== undefined)
  const { slices, latency, script, steps } = shrunk
  const lines = [`story ${seed} fails: ${await play(shrunk)}`, { slices, latency, script }, ...steps]
  return lines.map(line => typeof line === 'string' ? line : `  ${JSON.stringify(line)}`).join('\n')
}

/** Leaves out one step after another for as long as the story still fails. */
export async function shrink (story: Story, fails: (story: Story) => boolean | Promise<boolean>): Promise<Story> {
  for (let place = story.steps.length - 1; place >= 0; place--) {
    const shorter = { ...story, steps: story.steps.toSpliced(place, 1) }
    if (await fails(shorter)) return shrink(shorter, fails)
  }
  return story
}
