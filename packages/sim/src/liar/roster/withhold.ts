import type { Means, Trick } from './trick.ts'

/** Offers each mark as soon as it hears of it, so as to be the one that is asked, and then does not answer. */
export function withhold (means: Means): Trick {
  const offered = new Set<number>()
  return {
    hear: ({ inventory, marks = [], notes = [] }) => {
      const news = [...marks, ...notes.map(({ mark }) => mark)].filter(mark => !offered.has(mark))
      if (inventory === true || news.length === 0) return
      for (const mark of news) offered.add(mark)
      for (const link of means.links) means.send(link, { marks: news })
    },
    censor: message => message.reply && message.notes !== undefined ? undefined : message
  }
}
