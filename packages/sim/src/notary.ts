import { hashText, type Notary } from '@p2p-slicer/core/internal/simulator'

/** That of Ed25519, so that byte counts are realistic. */
const SIGNATURE_BYTES = 64

/** What each signature was made for. Every node checks every note, and a look-up is faster than hashing it again. */
const signed = new WeakMap<Uint8Array, { readonly id: string, readonly text: string }>()

/** Stands in for real signatures. They cannot be forged, since a node is handed only the notary of its own id. */
export function notaryFor (ownId: string): Notary {
  return { sign: (text, done) => { done(signatureOf(ownId, text)) }, verify }
}

export function signatureOf (id: string, text: string): Uint8Array {
  const signature = new Uint8Array(SIGNATURE_BYTES)
  const hash = hashText(id) ^ hashText(text)
  signature.set([0, 8, 16, 24].map(shift => (hash >>> shift) & 0xff))
  signed.set(signature, { id, text })
  return signature
}

function verify (id: string, text: string, signature: Uint8Array, done: (genuine: boolean) => void): void {
  const original = signed.get(signature)
  done(original?.id === id && original.text === text)
}
