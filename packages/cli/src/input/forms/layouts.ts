import { FileFault } from '../cells/fault.ts'
import { isQuantity } from '../cells/quantity.ts'
import { most } from '../cells/table.ts'
import { hasPadding, isPadded, type Line, type Span, type Word } from './words.ts'

/** More than any tool prints. Cutting by position costs this much for every line, however short. */
const MAX_COLUMNS = 100

type Phrase = readonly Word[]

/** The words of each line, the header first, sorted into columns. */
export type Grid = ReadonlyArray<readonly Phrase[]>

/** Sorts words into columns by the first layout that fits every line. */
export function layOut (header: Line | undefined, body: readonly Line[]): Grid {
  const lines = header === undefined ? body : [header, ...body]
  const headed = header !== undefined
  if (lines.some(({ words }) => hasPadding(words))) {
    for (const layout of headed ? [byPosition, byPadding] : [byPadding, byEqualCount, byPosition]) {
      const grid = layout(lines, headed)
      if (grid !== undefined && grid[0].length > 1 && !joinsColumns(grid, headed)) return grid
    }
  }
  return byCount(header, body)
}

/** Columns are parted by positions that are blank in every line. Only this layout can tell which cell is empty. */
function byPosition (lines: readonly Line[], headed: boolean): Grid | undefined {
  const stripes = inkedStripes(lines)
  if (stripes.length > MAX_COLUMNS) return undefined
  const columns = headed ? joinStripes(stripes, lines) : stripes
  const grid = lines.map(({ words }) => columns.map(column => within(column, words)))
  const isSound = (row: readonly Phrase[]): boolean => {
    if (row.slice(0, -1).some(hasPadding)) return false
    // Words that are merely near a column do not show that another is empty.
    const hasEmpty = row.some(phrase => phrase.length === 0)
    return !headed || !hasEmpty || row.every((phrase, index) => isFlush(phrase, grid[0][index]))
  }
  return grid.every(isSound) ? grid : undefined
}

/** The runs of positions at which some line has a word. */
function inkedStripes (lines: readonly Line[]): Span[] {
  const ends = new Map<number, number>()
  for (const { words } of lines) {
    for (const { start, end } of words) ends.set(start, Math.max(end, ends.get(start) ?? 0))
  }
  const stripes: Array<{ start: number, end: number }> = []
  for (const [start, end] of [...ends].sort(([a], [b]) => a - b)) {
    const last = stripes.at(-1)
    if (last !== undefined && start <= last.end) last.end = Math.max(last.end, end)
    else stripes.push({ start, end })
  }
  return stripes
}

/** A stripe is part of the column before it if it has no name, or is only the end of one, as in "Mounted on". */
function joinStripes (stripes: readonly Span[], [header, ...body]: readonly Line[]): Span[] {
  const columns: Span[] = []
  for (const stripe of stripes) {
    const [name] = within(stripe, header.words)
    const hasValues = body.some(({ words }) => within(stripe, words).length > 0)
    const continues = name === undefined || (!hasValues && !isPadded(header.words, header.words.indexOf(name)))
    const previous = continues ? columns.pop() : undefined
    columns.push({ start: (previous ?? stripe).start, end: stripe.end })
  }
  return columns
}

function within ({ start, end }: Span, words: Phrase): Phrase {
  return words.filter(word => word.start >= start && word.start < end)
}

function isFlush (phrase: Phrase, name: Phrase): boolean {
  if (phrase.length === 0 || name.length === 0) return true
  return phrase[0].start === name[0].start || phrase.at(-1)?.end === name.at(-1)?.end
}

/** Columns are parted by two spaces or more, wherever they stand. */
function byPadding (lines: readonly Line[]): Grid | undefined {
  return ifEven(lines.map(({ words }) => {
    const starts = [...words.keys()].filter(index => index === 0 || isPadded(words, index))
    return starts.map((start, column) => words.slice(start, starts[column + 1]))
  }))
}

function byEqualCount (lines: readonly Line[]): Grid | undefined {
  return ifEven(lines.map(({ words }) => words.map(word => [word])))
}

function ifEven (grid: Grid): Grid | undefined {
  return grid.every(row => row.length === grid[0].length) ? grid : undefined
}

/** Whether some column is really several, which a wide value or a single space has run together. */
function joinsColumns (grid: Grid, headed: boolean): boolean {
  const body = headed ? grid.slice(1) : grid
  return grid[0].some((top, index) => {
    const names = headed ? top.length : undefined
    return names !== 1 && most(body, row => isSeveralCells(row[index], names))
  })
}

/** @param names - the words of the header above, if there is one */
function isSeveralCells (phrase: Phrase, names: number | undefined): boolean {
  if (phrase.length < 2) return false
  const numeric = phrase.map(({ text }) => isQuantity(text))
  // Docker prints "12MiB / 2GiB" under one name.
  const isFraction = phrase[1].text === '/' && numeric[2]
  const hasWordForEachName = phrase.length === names && numeric.includes(true)
  // A name may end in a number, as "node 1" does.
  const goesOnAfterNumber = numeric.slice(0, -1).slice(0, 2).includes(true)
  return !isFraction && (hasWordForEachName || goesOnAfterNumber)
}

/** Each word is a column, and the last takes the rest. This reads `ps`, whose wide values push the others aside. */
function byCount (header: Line | undefined, body: readonly Line[]): Grid {
  const fewest = body.reduce((least, { words }) => Math.min(least, words.length), Infinity)
  const count = header === undefined ? fewest : countNames(header.words, fewest)
  const cut = ({ words }: Line): Phrase[] => [...words.slice(0, count - 1).map(word => [word]), words.slice(count - 1)]
  const model = header ?? body.find(({ words }) => words.length === count) ?? body[0]
  for (const { words, number } of body) {
    const fits = words.length === count || (words.length > count && endsInText(words, model.words.slice(0, count)))
    if (fits) continue
    const counts = `it has ${words.length} word${words.length === 1 ? '' : 's'} where line ${model.number} has ${count}`
    throw new FileFault(`${counts}, and they do not line up as columns`, number)
  }
  return (header === undefined ? body : [header, ...body]).map(cut)
}

/** A last name may go on in small letters, as "Mounted on" does. */
function countNames (names: Phrase, fewest: number): number {
  const last = names.length - 1
  const goesOn = /^\p{Lu}/u.test(names[last - 1].text) && /^\p{Ll}/u.test(names[last].text) && !isPadded(names, last)
  return goesOn && fewest === last ? last : names.length
}

/** Whether a line's extra words belong to its last column, rather than to an earlier cell with a space. */
function endsInText (words: Phrase, model: Phrase): boolean {
  const last = model.length - 1
  if (!hasPadding(model) || isQuantity(words[last].text)) return false
  return model.every((name, index) => {
    const fellBehind = words[index].end <= name.start && index === last
    // A pushed word follows the one before it closely. One that jumps has left a cell empty.
    const jumped = index < last && isPadded(words, index) && words[index].start >= model[index + 1].start
    return !fellBehind && !jumped
  })
}
