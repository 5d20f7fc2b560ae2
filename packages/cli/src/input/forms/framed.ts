import { checkWidth, type Row, SAMPLE_LINES, type Table } from '../cells/table.ts'

/** Dashes, with or without joints. A lone dash between bars is more likely a missing value. */
const RULE = /^(?=.*(--|==|:-|-:|[─━═]))[\s|+:=\u2500-\u257f-]+$/
/** Markdown's shortest rule, which counts only in the second line. */
const SHORT_RULE = /^\|? ?-( ?\| ?-)+ ?\|?$/
const TOP_BORDER = /^\s*[+┌┏╔╒╭]/
const BAR = /(?<!\\)[|│┃║]/
const PSQL_FOOTER = /^\(\d+ rows?\)$/

/** Reads a table that is drawn with rules and bars, as Markdown, psql and mysql do, if the text has one. */
export function framedTable (text: string): Table | undefined {
  const lines = text.split('\n')
  const rule = lines.slice(0, SAMPLE_LINES).findIndex((line, at) => {
    const hasJoint = /[|+\u2502-\u254f\u2551-\u257f]/.test(line) && BAR.test(lines[at + 1] ?? '')
    return hasJoint && (RULE.test(line) || (at === 1 && SHORT_RULE.test(line)))
  })
  if (rule < 0) return psqlColumn(lines)
  const isRule = (at: number): boolean => at === rule || RULE.test(lines[at] ?? '')
  const top = TOP_BORDER.test(lines[rule]) ? rule + 1 : rule - 1
  const rows: Row[] = []
  const skipped: number[] = []
  for (const [at, line] of lines.entries()) {
    if (!/\S/.test(line) || isRule(at)) continue
    if (at >= top && BAR.test(line)) rows.push({ cells: cellsOf(line, at + 1, lines[rule]), line: at + 1 })
    else skipped.push(at + 1)
  }
  // In a grid that has a rule below every row, only the cells tell whether the first is a header.
  const hasRuleBelow = (row: Row | undefined): boolean => row !== undefined && isRule(row.line)
  const isHeaded = hasRuleBelow(rows[0]) && rows.length > 1 && !hasRuleBelow(rows[1])
  return { rows, skipped, headerRows: isHeaded ? 1 : undefined }
}

/** Where the rule shows no outer bars, a bar at the edge of a row stands beside an empty cell. */
function cellsOf (line: string, number: number, rule: string): string[] {
  const cells = line.split(BAR).map(cell => cell.trim().replace(/^(\*\*|`)(.+)\1$/, '$2'))
  checkWidth(cells.length, number)
  if (/^\s*[-:=─]/.test(rule)) return cells
  return cells.slice(cells[0] === '' ? 1 : 0, cells.at(-1) === '' ? -1 : undefined)
}

/** A single column has no bars, and a blank line in it is a null. */
function psqlColumn (lines: readonly string[]): Table | undefined {
  const rule = lines.slice(0, SAMPLE_LINES).findIndex(line => /^-{3,}$/.test(line))
  const footer = rule < 1 ? -1 : lines.findLastIndex(line => PSQL_FOOTER.test(line))
  if (footer < rule || rule < 1) return undefined
  const rows = lines.map((line, at) => ({ cells: [line.trim()], line: at + 1 }))
  const around = [...rows.slice(0, rule - 1), ...rows.slice(footer)].filter(({ cells }) => cells[0] !== '')
  const table = [rows[rule - 1], ...rows.slice(rule + 1, footer)]
  return { rows: table, skipped: around.map(({ line }) => line), headerRows: 1 }
}
