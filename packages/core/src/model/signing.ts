/** Fits an RSA signature of 4096 bits with its public key. */
export const MAX_SIGNATURE_BYTES = 1200

/** How nodes sign what they say, and check what others have said. The callbacks may come at once, later, or never. */
export interface Notary {
  sign (text: string, done: (signature: Uint8Array) => void): void
  verify (id: string, text: string, signature: Uint8Array, done: (genuine: boolean) => void): void
}

const DOUBLE = new DataView(new ArrayBuffer(8))

/** A double in hexadecimal, which every language writes alike. */
export function bitsOf (value: number): string {
  DOUBLE.setFloat64(0, value)
  return DOUBLE.getBigUint64(0).toString(16).padStart(16, '0')
}
