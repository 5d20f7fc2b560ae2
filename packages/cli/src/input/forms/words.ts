import { isNumber } from '../cells/numbers.ts'
import { isUnit } from '../cells/quantity.ts'
import { checkWidth } from '../cells/table.ts'

/** A quoted text, or a run of anything but spaces and tabs. */
const WORD = /"[^"]{0,1000}"(?![^ \t])|[^ \t]+/g
/** What some tools draw under a header. */
const RULE = /^[\s\-=─]+$/

export interface Span {
  readonly start: number
  /** The first position after it. */
  readonly end: number
}

export interface Word extends Span {
  readonly text: string
}

export interface Line {
  readonly words: readonly Word[]
  readonly number: number
}

/** The lines of a text that are not blank, a comment or a rule. */
export function splitLines (text: string): Line[] {
  return text.split('\n').flatMap((line, index) => {
    const isRule = RULE.test(line) && /[-=─]{2}/.test(line)
    const counts = /\S/.test(line) && !/^#(\s|#|$)/.test(line) && !isRule
    // A page that keeps its spacing turns every space into a no-break one.
    const spaced = line.includes(' ') ? line : line.replaceAll('\u00a0', ' ')
    return counts ? [{ words: splitWords(spaced, index + 1), number: index + 1 }] : []
  })
}

/** A number and the unit after it are one word. */
function splitWords (line: string, number: number): Word[] {
  const words: Word[] = []
  for (const { 0: text, index: start } of line.matchAll(WORD)) {
    checkWidth(words.length + 1, number)
    const word = { text: text.replace(/^"(.*)"$/, '$1'), start, end: start + text.length }
    const previous = words.at(-1)
    const isItsUnit = previous?.end === start - 1 && isUnit(text) && isNumber(previous.text)
    if (isItsUnit) words[words.length - 1] = { ...word, text: `${previous.text} ${text}`, start: previous.start }
    else words.push(word)
  }
  return words
}

/** Whether a word stands more than one space after the one before it. */
export function isPadded (words: readonly Word[], index: number): boolean {
  return index > 0 && words[index].start - words[index - 1].end > 1
}

export function hasPadding (words: readonly Word[]): boolean {
  return words.some((_, index) => isPadded(words, index))
}

export function textOf (words: readonly Word[]): string {
  return words.map(({ text }) => text).join(' ')
}
