/** Something in a file that keeps it from being read. */
export class FileFault extends Error {
  override readonly name = 'FileFault'

  constructor (message: string, line?: number) {
    super(line === undefined ? message : `line ${line}: ${message}`)
  }
}

export function quote (cell: string): string {
  return JSON.stringify(cell.length > 40 ? `${cell.slice(0, 40)}…` : cell)
}
