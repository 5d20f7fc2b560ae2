import { type Note, STANCE_KEY } from '@p2p-slicer/core/internal/simulator'
import { withOwnNotes } from './own-notes.ts'
import type { Means, Trick } from './trick.ts'

/** Readers heed no more posts of one note than this. */
const MAX_POSTS = 3

/** Stands for the first post that it sees the highest nodes stand for, whether or not it is ahead, and never stops. */
export function standFalsely (means: Means): Trick {
  let post: string | undefined
  return withStance(means, (others) => {
    post ??= others.findLast(({ stance }) => stance.post !== undefined)?.stance.post
    return post === undefined ? [] : [`s${post}`]
  })
}

/** Says that it is at work wherever it has seen another node at work. It needs no seat for that. */
export function linger (means: Means): Trick {
  const posts = new Set<string>()
  return withStance(means, (others) => {
    for (const post of others.flatMap(({ stance }) => stance.working)) if (posts.size < MAX_POSTS) posts.add(post)
    return [...posts].map(post => `w${post}`)
  })
}

/** Puts other words in each note of its machine, and so writes no more often than an honest node. */
function withStance (means: Means, wordsFor: (others: readonly Note[]) => string[]): Trick {
  let told = { mark: 0, text: '' }
  return withOwnNotes(means, (sign, { mark, facts }) => {
    const text = wordsFor(means.notes.filter(({ id }) => id !== means.id)).join(' ')
    if (text === '' || (text === told.text && mark === told.mark)) return
    told = { mark, text }
    const note = sign({ labels: { ...facts, [STANCE_KEY]: text } })
    for (const link of means.links) means.send(link, { notes: [note] })
  })
}
