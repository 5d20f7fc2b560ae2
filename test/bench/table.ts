type Cell = string | number

/** Prints rows as a Markdown table, as the docs show them. */
export function printTable (header: readonly string[], rows: ReadonlyArray<readonly Cell[]>): void {
  const show = (cell: Cell): string => typeof cell === 'number' ? figure(cell) : cell
  for (const row of [header, header.map(() => '---'), ...rows]) console.log(`| ${row.map(show).join(' | ')} |`)
  console.log()
}

/** Whole numbers in full, and others to three digits. */
function figure (value: number): string {
  return Math.abs(value) >= 100 ? Math.round(value).toLocaleString('en') : String(Number(value.toPrecision(3)))
}

export type Check = readonly [what: string, measured: number, relation: '≤' | '≥', target: number]

/** Prints measures beside their targets. A miss fails the command. */
export function printChecks (checks: readonly Check[]): void {
  printTable(['measure', 'result', 'target', 'met'], checks.map((check) => {
    const [what, measured, relation, target] = check
    return [what, measured, `${relation} ${figure(target)}`, isMet(check) ? 'yes' : '**no**']
  }))
  if (!checks.every(isMet)) process.exitCode = 1
}

function isMet ([, measured, relation, target]: Check): boolean {
  return relation === '≤' ? measured <= target : measured >= target
}

/** Prints measures that are worth watching, but have no target. */
export function printMeasures (measures: ReadonlyArray<readonly [what: string, measured: number]>): void {
  printTable(['measure', 'result'], measures)
}
