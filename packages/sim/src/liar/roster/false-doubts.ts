import type { Peer } from '@p2p-slicer/core'
import { type Doubt, draw, type Note, PAGE, signedDoubt } from '@p2p-slicer/core/internal/simulator'
import type { Means, Trick } from './trick.ts'

/** The doubts that nodes believe of one accuser at once, and the rounds after which they believe another. */
const CREDIT = 48
const ROUNDS_PER_DOUBT = 4

/**
 * Spends its credit at once, and from then on as it comes. It hands out two doubts at a time, each to half of its
 * links, so that nodes with credit for only one believe different ones.
 */
export function falseDoubts (means: Means): Trick {
  let opened = false
  return {
    tick: () => {
      if (means.notes.length === 0 || means.round % (2 * ROUNDS_PER_DOUBT) !== 0) return
      const doubts = doubtsAtRandom(means, opened ? 2 : CREDIT)
      means.links.forEach((link, turn) => {
        means.offer(link, { doubts: opened ? doubts.filter((_, place) => place === turn % 2) : doubts })
      })
      opened = true
    }
  }
}

/** Hands each link a doubt of its own in every round, whatever its credit. */
export function scatteredDoubts (means: Means): Trick {
  return {
    tick: () => {
      if (means.notes.length === 0) return
      for (const link of means.links) means.offer(link, { doubts: doubtsAtRandom(means, 1) })
    }
  }
}

/**
 * Overdraws its credit with one link alone, so that this one may ignore a doubt that all others believe. It offers the
 * victim that doubt just before the others do, so that the victim fetches it from nobody else.
 */
export function gag (means: Means): Trick {
  let victim: Peer | undefined
  let spreading: Doubt | undefined
  return {
    tick: () => {
      const { links, notes, round } = means
      victim = links.find(({ id }) => id === victim?.id) ?? links.at(0)
      const note = notes.find(({ id }) => id === victim?.id)
      if (victim === undefined || note === undefined || round % 2 !== 0) return
      const doubt = doubtAbout(means, note)
      if (round % ROUNDS_PER_DOUBT === 0) {
        means.offer(victim, { doubts: new Array<Doubt>(PAGE).fill(doubt) })
        return
      }
      spreading = doubt
      for (const link of links) if (link !== victim) means.offer(link, { doubts: [doubt] })
    },
    hear: ({ wants }) => {
      if (victim === undefined || spreading === undefined || wants === undefined) return
      means.offer(victim, { doubts: [spreading] })
      spreading = undefined
    }
  }
}

/** Hands each link a doubt about itself, which no other node sees or charges for, so that all sign again and again. */
export function needle (means: Means): Trick {
  return {
    tick: () => {
      if (means.round % ROUNDS_PER_DOUBT !== 0) return
      const notes = new Map(means.notes.map(note => [note.id, note]))
      for (const link of means.links) {
        const note = notes.get(link.id)
        if (note !== undefined) means.offer(link, { doubts: [doubtAbout(means, note)] })
      }
    }
  }
}

function doubtsAtRandom (means: Means, count: number): Doubt[] {
  const others = means.notes.filter(({ id }) => id !== means.id)
  return draw(others, Math.min(count, others.length), means.random).map(note => doubtAbout(means, note))
}

function doubtAbout (means: Means, { mark, version }: Note): Doubt {
  return { mark, version, accuser: means.id, signature: means.sign(name => signedDoubt(name, { mark, version })) }
}
