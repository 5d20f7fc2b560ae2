import { FileFault } from '../cells/fault.ts'
import { isMissing, isQuantity } from '../cells/quantity.ts'
import { MAX_HEADING, SAMPLE_LINES, type Table } from '../cells/table.ts'
import { layOut } from './layouts.ts'
import { type Line, splitLines, textOf } from './words.ts'

/** Reads a table whose columns are parted by spaces, as kubectl, df and ps print them. */
export function alignedTable (text: string, hasTimes: boolean): Table {
  const all = splitLines(text)
  if (all.length === 0) return { rows: [] }
  const at = findHeader(all, hasTimes)
  const lines = all.slice(at ?? 0)
  const grid = at === undefined ? layOut(undefined, lines) : layOut(lines[0], lines.slice(1))
  const rows = grid.map((row, index) => ({ cells: row.map(textOf), line: lines[index].number }))
  const kept = new Set(rows.map(({ line }) => line))
  const skipped = text.split('\n').flatMap((line, at) => /[\p{L}\d]/u.test(line) && !kept.has(at + 1) ? [at + 1] : [])
  return { rows, skipped, headerRows: at === undefined ? 0 : 1 }
}

/** Of the first lines that hold no value, the one that gives the most columns. Those above it are titles. */
function findHeader (lines: readonly Line[], hasTimes: boolean): number | undefined {
  const holdsTime = ({ words }: Line): boolean => hasTimes && words.some(({ text }) => /^\d+[-/:]\d/.test(text))
  const candidates = [...lines.slice(0, MAX_HEADING).keys()]
    .filter(index => mayBeHeader(lines, index) && !holdsTime(lines[index]))
  const touchesNext = (index: number): boolean => lines[index + 1]?.number === lines[index].number + 1
  const ranked = candidates.map(index => ({ index, columns: countColumns(lines, index) }))
    .sort((a, b) => b.columns - a.columns || Number(touchesNext(b.index)) - Number(touchesNext(a.index)))
  return ranked[0]?.index
}

function mayBeHeader (lines: readonly Line[], index: number): boolean {
  const { words, number } = lines[index]
  if (words.length < 2 || words.some(({ text }) => isQuantity(text) || isMissing(text))) return false
  // A title may hold a number too, but then a blank line or its length sets it apart from the rows.
  const above = lines[index - 1]
  if (above === undefined || above.number < number - 1) return true
  const aboveHasValue = above.words.some(({ text }) => isQuantity(text) || isMissing(text))
  return !aboveHasValue || (index === 1 && above.words.length !== lines[2]?.words.length)
}

function countColumns (lines: readonly Line[], header: number): number {
  try {
    return layOut(lines[header], lines.slice(header + 1, SAMPLE_LINES))[0].length
  } catch (error) {
    if (error instanceof FileFault) return 0
    throw error
  }
}
