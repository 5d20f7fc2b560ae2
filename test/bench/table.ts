/** Prints rows as a Markdown table, as the docs show them. */
export function printTable (header: readonly string[], rows: ReadonlyArray<ReadonlyArray<string | number>>): void {
  for (const row of [header, header.map(() => '---'), ...rows]) console.log(`| ${row.map(cell => typeof cell === 'number' ? figure(cell) : cell).join(' | ')} |`)
  console.log()
}

/** Whole numbers in full, and others to three digits. */
function figure (value: number): string {
  return Math.abs(value) >= 100 ? Math.round(value).toLocaleString('en') : String(Number(value.toPrecision(3)))
}

export type Check = readonly [what: string, measured: number, relation: '≤' | '≥', target: number]

/** Prints measures beside their targets. A miss fails the command. */
export function printChecks (checks: readonly Check[]): void {
  const met = ([, measured, relation, target]: Check): boolean => relation === '≤' ? measured <= target : measured >= target
  printTable(['measure', 'result', 'target', 'met'], checks.map(check => [check[0], check[1], `${check[2]} ${figure(check[3])}`, met(check) ? 'yes' : '**no**']))
  if (!checks.every(met)) process.exitCode = 1
}
