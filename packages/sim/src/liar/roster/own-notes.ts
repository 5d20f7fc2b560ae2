import { makeNote, type Note, signedNote, textOf } from '@p2p-slicer/core/internal/simulator'
import type { Means, Trick } from './trick.ts'

const LOWEST = { attribute: -Number.MAX_VALUE }
const HIGHEST = { attribute: Number.MAX_VALUE }
/** Notes in a round. That is more than nodes take, and odd, so that rounds end on either kind. */
const FLOOD = 5
/** Above any version that its machine will reach. */
const FIRST_VERSION = 2 ** 40

/** Signs a note of the next version, or of the same again. */
type Sign = (changes: Partial<Note>, step?: 0 | 1) => Note

export function flood (means: Means): Trick {
  let turn = 0
  return withOwnNotes(means, (sign) => {
    const notes = Array.from({ length: FLOOD }, () => sign(turn++ % 2 === 0 ? HIGHEST : LOWEST))
    for (const link of means.links) for (const note of notes) means.send(link, { notes: [note] })
  })
}

/** A farewell ends its links, so it makes them anew for the return. */
export function flicker (means: Means): Trick {
  return withOwnNotes(means, (sign) => {
    const note = sign({ ...LOWEST, gone: means.round % 2 === 0 })
    for (const link of means.links) {
      means.heartbeat(link)
      means.offer(link, { notes: [note] })
    }
  })
}

export function twoFaces (means: Means): Trick {
  return withOwnNotes(means, (sign) => {
    const faces = [sign(LOWEST), sign(HIGHEST, 0)]
    means.links.forEach((link, turn) => { means.send(link, { notes: [faces[turn % 2]] }) })
  })
}

/** Signs in its machine's place. The machine must not fetch those notes, or it would take them for a twin's. */
export function withOwnNotes (means: Means, publish: (sign: Sign, honest: Note) => void): Trick {
  const forged = new Set<number>()
  let version = FIRST_VERSION
  let honest: Note | undefined
  const signLike = (model: Note): Sign => (changes, step = 1) => {
    version += step
    const statement = { ...model, ...changes, version }
    const note = makeNote(statement, means.sign(name => signedNote(name, textOf(statement))))
    forged.add(note.mark)
    return note
  }
  return {
    tick: () => {
      honest = means.notes.find(({ id }) => id === means.id) ?? honest
      if (honest !== undefined) publish(signLike(honest), honest)
    },
    censor: (message) => {
      const wants = message.wants?.filter(mark => !forged.has(mark))
      return wants === undefined ? message : { ...message, wants }
    }
  }
}
