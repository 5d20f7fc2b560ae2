import { type Note, PAGE } from '@p2p-slicer/core/internal/simulator'
import type { Means, Trick } from './trick.ts'

/** Offers the last notes of the departed to all links in every round, and passes on no doubt. */
export function replay (means: Means): Trick {
  const recorded = new Map<string, Note>()
  return {
    tick: () => {
      const members = new Set(means.notes.map(({ id }) => id))
      for (const note of means.notes) recorded.set(note.id, note)
      const notes = [...recorded.values()].filter(({ id }) => !members.has(id)).slice(-PAGE)
      if (members.size === 0 || notes.length === 0) return
      for (const link of means.links) means.offer(link, { notes })
    },
    censor: message => ({ ...message, doubts: undefined })
  }
}
