import { FileFault, quote } from './fault.ts'
import type { Cell, DecimalMark } from './table.ts'

const SPELLINGS: Record<DecimalMark, RegExp> = {
  point: /^[+-]?((\d+|[1-9]\d{0,2}([, '’]\d{3})+)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i,
  comma: /^[+-]?((\d+|[1-9]\d{0,2}([. '’]\d{3})+)(,\d*)?|,\d+)(e[+-]?\d+)?$/i
}

export function parseNumber (text: string, mark: DecimalMark): number | undefined {
  const plain = text.replace('−', '-').replace(/[\u00a0\u202f\u2009]/g, ' ')
  if (!SPELLINGS[mark].test(plain)) return undefined
  return Number(mark === 'point' ? plain.replace(/[, '’]/g, '') : plain.replace(/[. '’]/g, '').replace(',', '.'))
}

export function isNumber (text: string): boolean {
  return parseNumber(text, 'point') !== undefined || parseNumber(text, 'comma') !== undefined
}

/** The only decimal mark that fits a column's numbers. */
export function detectMark (cells: readonly Cell[], european: boolean): DecimalMark {
  let doubtful: Cell | undefined
  for (const cell of cells) {
    const byPoint = parseNumber(cell.text, 'point')
    const byComma = parseNumber(cell.text, 'comma')
    if (byPoint === byComma) continue
    if (byPoint === undefined) return 'comma'
    if (byComma === undefined) return 'point'
    if (european || cell.text.includes(',')) doubtful ??= cell
  }
  doubtful ??= pointForThousands(cells)
  if (doubtful === undefined) return 'point'
  const { text, line } = doubtful
  const readings = `${parseNumber(text, 'point')} or ${parseNumber(text, 'comma')}`
  throw new FileFault(`${quote(text)} may be ${readings}; say --decimal point or --decimal comma`, line)
}

/** Among whole numbers that are all below a thousand, the point of 1.234 may well be a thousands mark. */
function pointForThousands (cells: readonly Cell[]): Cell | undefined {
  const someWhole = cells.some(({ text }) => /^[+-]?\d{1,3}$/.test(text))
  const someUnmarked = cells.some(({ text }) => /\d{4}/.test(text))
  return someWhole && !someUnmarked ? cells.find(({ text }) => /\d\.\d{3}$/.test(text)) : undefined
}
