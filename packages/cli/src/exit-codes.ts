/** What a script can tell from the way that a command ended. */
const EXIT_CODES = { error: 1, 'no-match': 2, 'no-network': 3, 'search-cut-short': 4 } as const

/** A failure that is not the caller's mistake, and has an exit code of its own. */
export class Failure extends Error {
  override readonly name = 'Failure'
  readonly kind: keyof typeof EXIT_CODES

  constructor (kind: keyof typeof EXIT_CODES, message: string, options?: ErrorOptions) {
    super(message, options)
    this.kind = kind
  }
}

export function exitCodeOf (error: unknown): number {
  return EXIT_CODES[error instanceof Failure ? error.kind : 'error']
}
