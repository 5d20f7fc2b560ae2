import { isName, MAX_ADDRESS_LENGTH } from '../model/limits.ts'

export class InvalidFrameError extends Error {
  override readonly name = 'InvalidFrameError'
}

/** Refuses a frame unless it meets a condition. */
export function ensure (condition: boolean, fault: string): asserts condition {
  if (!condition) throw new InvalidFrameError(fault)
}

/** Refuses a frame unless its attribute is finite. Adding 0 turns -0 into 0. */
export function finite (attribute: number): number {
  ensure(Number.isFinite(attribute), 'an attribute is not finite')
  return attribute + 0
}

export function checkedAddresses (addresses: readonly string[]): string[] {
  const wellFormed = addresses.every(address => isName(address, MAX_ADDRESS_LENGTH))
  ensure(wellFormed, 'an address is empty, too long or not printable ASCII')
  // A grown array keeps spare room, and addresses are much of a node's state.
  return addresses.slice()
}
