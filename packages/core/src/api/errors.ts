/** An option or argument is not one that the slicer accepts. The message names it and says what would do. */
export class InvalidOptionError extends Error {
  /** Always `'InvalidOptionError'`. */
  override readonly name = 'InvalidOptionError'

  /**
   * @param option - the option's name
   * @param accepts - what it must be
   * @param value - what it was
   */
  constructor (option: string, accepts: string, value: unknown) {
    super(`${option} must be ${accepts}, but got ${describe(value)}`)
  }
}

/** The slicer is not running, or stopped before it could answer. */
export class SlicerStoppedError extends Error {
  /** Always `'SlicerStoppedError'`. */
  override readonly name = 'SlicerStoppedError'

  constructor () {
    super('the slicer is not running')
  }
}

/** More searches are waiting than a slicer will queue. */
export class TooManySearchesError extends Error {
  /** Always `'TooManySearchesError'`. */
  override readonly name = 'TooManySearchesError'

  /** @param limit - how many may wait */
  constructor (limit: number) {
    super(`${limit} findPeers calls are already under way`)
  }
}

export function reason (cause: unknown): string {
  if (cause instanceof Error) return cause.message
  return typeof cause === 'string' ? cause : 'no reason given'
}

/** Whether a dial was refused at every address that it tried. */
export function isRefusal (error: unknown, depth = 4): boolean {
  const { code, cause, errors } = Object(error) as { code?: unknown, cause?: unknown, errors?: unknown }
  const isDeeper = (each: unknown): boolean => depth > 0 && isRefusal(each, depth - 1)
  if (Array.isArray(errors) && errors.length > 0) return errors.every(isDeeper)
  return code === 'ECONNREFUSED' || isDeeper(cause)
}

function describe (value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 200))
  if (typeof value === 'bigint') return `the bigint ${value}`
  if (typeof value === 'function') return 'a function'
  if (Array.isArray(value)) return `a list of ${value.length}`
  return typeof value === 'object' && value !== null ? 'an object' : String(value)
}
