import type { Peer } from '../api/transport.ts'
import { hashText, type Key } from './key.ts'

/** Fits an RSA signature of 4096 bits with its public key. */
export const MAX_SIGNATURE_BYTES = 1200

/** A node's own word that it is there in one epoch, with that attribute. Nobody else can make or change it. */
export interface Claim extends Peer, Key {
  /** Empty where the transport cannot sign. */
  readonly signature: Uint8Array
  /** Names the claim in 32 bits. */
  readonly mark: number
  /** The attribute as it is signed. */
  readonly bits: string
}

type Unsigned = Pick<Claim, 'id' | 'addresses' | 'attribute'> & Partial<Claim>

/** How nodes sign and check claims. The callbacks may come at once, later, or never. */
export interface Notary {
  sign (text: string, done: (signature: Uint8Array) => void): void
  verify (id: string, text: string, signature: Uint8Array, done: (genuine: boolean) => void): void
}

export function makeClaim ({ id, addresses }: Peer, attribute: number, signature: Uint8Array): Claim {
  const bits = bitsOf(attribute)
  return { id, addresses, attribute, tie: hashText(id), signature, mark: hashText(`${id}\n${bits}`), bits }
}

/** What is signed. No part can hold a line break, so no two claims have the same text. */
export function claimText (name: string, epoch: number, claim: Unsigned): string {
  const { id, addresses, attribute, bits = bitsOf(attribute) } = claim
  return ['p2p-slicer claim', name, epoch, id, bits, ...addresses].join('\n')
}

/** A double in hexadecimal, which every language writes alike. */
function bitsOf (attribute: number): string {
  const view = new DataView(new ArrayBuffer(8))
  view.setFloat64(0, attribute)
  return view.getBigUint64(0).toString(16).padStart(16, '0')
}
