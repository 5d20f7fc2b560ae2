/** Lines of title and header that may come before the values. */
export const MAX_HEADING = 10
/** Lines that decide a file's form. */
export const SAMPLE_LINES = 200

export type DecimalMark = 'point' | 'comma'

/** What the user has said about a file. */
export interface ReadOptions {
  /** A header's name, or a number from 1. */
  column?: string
  decimal?: DecimalMark
  /** What a bare K stands for, and so M, G and T. */
  kilo?: 1000 | 1024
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

export function most<T> (items: readonly T[], holds: (item: T) => boolean): boolean {
  return items.filter(holds).length >= items.length / 2
}
