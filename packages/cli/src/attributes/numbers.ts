import { FileFault, quote } from './fault.ts'

export type DecimalMark = 'point' | 'comma'

export interface Cell {
  readonly text: string
  readonly line: number
}

const SPELLINGS: Record<DecimalMark, RegExp> = {
  point: /^[+-]?((\d+|[1-9]\d{0,2}([, '’]\d{3})+)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i,
  comma: /^[+-]?((\d+|[1-9]\d{0,2}([. '’]\d{3})+)(,\d*)?|,\d+)(e[+-]?\d+)?$/i
}

function parse (text: string, mark: DecimalMark): number | undefined {
  const plain = text.replace('−', '-').replace(/[\u00a0\u202f\u2009]/g, ' ')
  if (!SPELLINGS[mark].test(plain)) return undefined
  return Number(mark === 'point' ? plain.replace(/[, '’]/g, '') : plain.replace(/[. '’]/g, '').replace(',', '.'))
}

export function isNumber (text: string): boolean {
  return parse(text, 'point') !== undefined || parse(text, 'comma') !== undefined
}

/**
 * Reads a column with one decimal mark throughout: the given one, or the only one that fits every cell.
 *
 * @param european - whether the file's form suggests decimal commas, so that 1.234 is in doubt too
 */
export function parseColumn (cells: readonly Cell[], given: DecimalMark | undefined, european: boolean): number[] {
  const mark = given ?? detectMark(cells, european)
  return cells.map(({ text, line }) => {
    const value = parse(text, mark)
    if (value === undefined) {
      const fault = text === '' ? 'the value is missing' : `${quote(text)} is not a number${isNumber(text) ? ` with a decimal ${mark}` : ''}`
      throw new FileFault(fault, line)
    }
    if (!Number.isFinite(value)) throw new FileFault(`${quote(text)} is too large`, line)
    return value
  })
}

function detectMark (cells: readonly Cell[], european: boolean): DecimalMark {
  let doubtful: Cell | undefined
  for (const cell of cells) {
    const byPoint = parse(cell.text, 'point')
    const byComma = parse(cell.text, 'comma')
    if (byPoint === byComma) continue
    if (byPoint === undefined || byComma === undefined) return byPoint === undefined ? 'comma' : 'point'
    if (european || cell.text.includes(',')) doubtful ??= cell
  }
  // Thousands marks on some values and whole numbers below a thousand for the rest: a point there may well be one.
  const whole = cells.find(({ text }) => /^[+-]?\d{1,3}$/.test(text))
  if (whole !== undefined && !cells.some(({ text }) => /\d{4}/.test(text))) doubtful ??= cells.find(({ text }) => /\d\.\d{3}$/.test(text))
  if (doubtful === undefined) return 'point'
  const { text, line } = doubtful
  throw new FileFault(`${quote(text)} may be ${parse(text, 'point')} or ${parse(text, 'comma')}; say --decimal point or --decimal comma`, line)
}
