import type { Labels } from '../api/slicer.ts'
import { MAX_LABELS, NO_LABELS, STANCE_KEY } from './labels.ts'

/** Longer labels stay out of a note, as every node would have to keep them. */
const MAX_LABEL_BYTES = 256
/** What the longest stance takes of those, with its key. */
const STANCE_BYTES = 64
/** Posts that a stance can be at work for. A node works at more than one only while it changes seats. */
const MAX_POSTS = 3

export const ROOM = `at most ${MAX_LABELS - 1}, of ${MAX_LABEL_BYTES - STANCE_BYTES} bytes in all`

/**
 * Where a node says that it stands. A *post* names a slice, or those of its seats that go to one value of a label.
 * A note cannot gain a field, so this travels as one label, and only where there is something to say.
 */
export interface Stance {
  /** The seat that it stands for, or the share that it is held in. */
  readonly post: string | undefined
  /** Whether it stands as a challenger, which has yet to be seated and so has no lead. */
  readonly challenges: boolean
  readonly available: boolean
  /** The posts whose role is about to start, has started or is being cleaned up. */
  readonly working: readonly string[]
  /** The post whose task has started, and has not been told to end. */
  readonly serving: string | undefined
}

export const NO_STANCE: Stance = {
  post: undefined, challenges: false, available: true, working: [], serving: undefined
}

/** Words of a letter and maybe a post. A reader skips those that it does not know, so the form can grow. */
export function stanceText ({ post, challenges, available, working, serving }: Stance): string {
  const words = working.filter(other => other !== serving).map(other => `w${other}`)
  if (serving !== undefined) words.unshift(`r${serving}`)
  const standing = post === undefined ? [] : [`${challenges ? 'c' : 's'}${post}`]
  return [...standing, ...available ? [] : ['u'], ...words.slice(0, MAX_POSTS)].join(' ')
}

export function readStance (text: unknown): Stance {
  if (typeof text !== 'string' || text === '') return NO_STANCE
  const words = text.split(' ')
  const posts = (letter: string): string[] => words.filter(word => word[0] === letter).map(word => word.slice(1))
  const serving = posts('r').slice(0, 1)
  const working = [...serving, ...posts('w')].slice(0, MAX_POSTS)
  const [post] = [...posts('s'), ...posts('c')]
  const challenges = post !== undefined && posts('s').length === 0
  return { post, challenges, available: !words.includes('u'), working, serving: serving[0] }
}

/** The labels of a note. Where the stance does not fit beside the node's own, those are told only to whoever asks. */
export function noteLabels (facts: Labels, stance: string): Labels | undefined {
  if (stance === '') return fitForNote(facts) ? facts : undefined
  const labels = { ...facts, [STANCE_KEY]: stance }
  return fitForNote(labels) ? labels : { [STANCE_KEY]: `${stance} l` }
}

export function readNoteLabels (labels: Labels | undefined): { facts: Labels | undefined, stance: Stance } {
  if (labels?.[STANCE_KEY] === undefined) return { facts: labels, stance: NO_STANCE }
  const { [STANCE_KEY]: text, ...facts } = labels
  const long = String(text).split(' ').includes('l')
  return { facts: long ? undefined : Object.freeze(facts), stance: readStance(text) }
}

/** Whether labels are short, and would read the same after the wire. Half of a surrogate pair would not. */
export function fitForNote (labels: Labels, spare = 0): boolean {
  if (labels === NO_LABELS) return true
  const entries = Object.entries(labels)
  const text = entries.flat().join(' ')
  const bytes = new TextEncoder().encode(text).length
  return entries.length <= MAX_LABELS && bytes + spare <= MAX_LABEL_BYTES && !/[\p{Surrogate}\ufeff]/u.test(text)
}

/** Whether any stance fits beside these labels. */
export function leavesRoom (labels: Labels): boolean {
  return Object.keys(labels).length < MAX_LABELS && fitForNote(labels, STANCE_BYTES)
}
