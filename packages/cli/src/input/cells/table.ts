import { FileFault } from './fault.ts'

/** Lines of title and header that may come before the values. */
export const MAX_HEADING = 10
/** Lines that decide a file's form. */
export const SAMPLE_LINES = 200

/** Six times the columns of a spreadsheet, and room for the words of the longest command that `ps` may show. */
const MAX_WIDTH = 100_000
const SUMMARY = /^((grand |sub)?totals?|sum|average|mean):?$/i

export type DecimalMark = 'point' | 'comma'

/** What the user has said about a file. */
export interface ReadOptions {
  /** A header's name, or a number from 1. */
  column?: string
  decimal?: DecimalMark
  /** What a bare K stands for, and so M, G and T. */
  kilo?: 1000 | 1024
  /** Whether to leave out rows that have no value, rather than stop. */
  skipMissing?: boolean
}

export interface Row {
  readonly cells: readonly string[]
  readonly line: number
  /** Which cells are JSON's own numbers, whose decimal mark is never in doubt. */
  readonly exact?: readonly boolean[]
}

/** A file of any form, cut into cells. */
export interface Table {
  /** Without blank rows and comments. */
  readonly rows: readonly Row[]
  /** The lines that are not among the rows, though they are neither blank nor a rule. */
  readonly skipped?: readonly number[]
  /** How many rows are a header, where the form tells. In a delimited file only the cells do. */
  readonly headerRows?: 0 | 1
  /** Whether the form suggests decimal commas, so that 1.234 is in doubt too. */
  readonly european?: boolean
}

export interface Cell {
  readonly text: string
  readonly line: number
  readonly exact?: boolean
}

export function cellAt ({ cells, line, exact }: Row, index: number): Cell {
  return { text: cells[index] ?? '', line, exact: exact?.[index] }
}

export function checkWidth (cells: number, line: number): void {
  if (cells > MAX_WIDTH) throw new FileFault(`it has more than ${MAX_WIDTH} cells or words`, line)
}

export function checkNoTotal (body: readonly Row[]): void {
  const last = body.at(-1)
  if (last?.cells.some(cell => SUMMARY.test(cell)) !== true) return
  throw new FileFault('this looks like a total, not a value; remove it', last.line)
}

export function most<T> (items: readonly T[], holds: (item: T) => boolean): boolean {
  return items.filter(holds).length >= items.length / 2
}
