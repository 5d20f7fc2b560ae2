import { hashText, type Notary } from '@p2p-slicer/core/internal/simulator'

/** That of Ed25519, so that byte counts are realistic. */
const SIGNATURE_BYTES = 64

/** Stands in for real signatures. They cannot be forged, since a node is handed only the notary of its own id. */
export function notaryFor (ownId: string): Notary {
  return {
    sign: (text, done) => { done(signatureOf(ownId, text)) },
    verify: (id, text, signature, done) => { done(hashBytes(id, text).every((byte, at) => byte === signature[at])) }
  }
}

export function signatureOf (id: string, text: string): Uint8Array {
  const signature = new Uint8Array(SIGNATURE_BYTES)
  signature.set(hashBytes(id, text))
  return signature
}

function hashBytes (id: string, text: string): number[] {
  const hash = hashText(id) ^ hashText(text)
  return [0, 8, 16, 24].map(shift => (hash >>> shift) & 0xff)
}
