import { hashText, type Notary } from '@p2p-slicer/core/internal'

/** That of Ed25519, so that byte counts are realistic. */
const SIGNATURE_BYTES = 64

/** Stands in for real signatures. They cannot be forged, since a node is handed only the notary of its own id. */
export function notaryFor (ownId: string): Notary {
  return {
    sign: (text, done) => { done(signatureOf(ownId, text)) },
    verify: (id, text, signature, done) => { done(signatureOf(id, text).every((byte, at) => byte === signature[at])) }
  }
}

function signatureOf (id: string, text: string): Uint8Array {
  const hash = hashText(`${id}\n${text}`)
  const signature = new Uint8Array(SIGNATURE_BYTES)
  signature.set([hash, hash >>> 8, hash >>> 16, hash >>> 24])
  return signature
}
