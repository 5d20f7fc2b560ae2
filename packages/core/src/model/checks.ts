import { InvalidOptionError } from '../api/errors.ts'

export function checkInteger (option: string, value: unknown, min: number, max: number): number {
  if (Number.isInteger(value) && (value as number) >= min && (value as number) <= max) return value as number
  throw new InvalidOptionError(option, `a whole number from ${min} to ${max}`, value)
}

export function checkRange (option: string, value: unknown, min: number, max: number): number {
  if (typeof value === 'number' && value >= min && value <= max) return value
  throw new InvalidOptionError(option, `a number from ${min} to ${max}`, value)
}

export function checkBoolean (option: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value
  throw new InvalidOptionError(option, 'true or false', value)
}

export function checkFinite (option: string, value: unknown): number {
  // Adding 0 turns -0 into 0, which is how the wire carries it.
  if (Number.isFinite(value)) return (value as number) + 0
  throw new InvalidOptionError(option, 'a finite number', value)
}

/** A name that is safe in a protocol id, a topic and a metric's label. */
export function checkName (option: string, value: unknown): string {
  if (typeof value === 'string' && /^[\w.-]{1,64}$/.test(value)) return value
  throw new InvalidOptionError(option, '1 to 64 letters, digits, dots, underscores or hyphens', value)
}

export function checkChoice<T extends string> (option: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T
  throw new InvalidOptionError(option, `one of ${choices.map(choice => `'${choice}'`).join(', ')}`, value)
}

/** Refuses keys that are not `known`, since a mistyped option would silently run with the default. */
export function checkKeys (what: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null) throw new InvalidOptionError(what, 'an object', options)
  for (const key of Object.keys(options)) checkChoice(`each key of ${what}`, key, known)
}
