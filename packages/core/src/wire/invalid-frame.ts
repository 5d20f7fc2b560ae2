import { isName, MAX_ADDRESS_LENGTH, MAX_ID_LENGTH } from '../model/limits.ts'
import { MAX_SIGNATURE_BYTES } from '../model/signing.ts'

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

export function checkedId (id: string): string {
  ensure(isName(id, MAX_ID_LENGTH), 'an id is empty, too long or not printable ASCII')
  return id
}

export function checkedSignature (signature: Uint8Array): Uint8Array {
  ensure(signature.length <= MAX_SIGNATURE_BYTES, `a signature is over ${MAX_SIGNATURE_BYTES} bytes`)
  // A copy, or what is signed would keep its whole frame alive.
  return Uint8Array.from(signature)
}
