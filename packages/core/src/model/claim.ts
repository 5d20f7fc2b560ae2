import type { Peer } from '../api/transport.ts'
import { hashText, type Key } from './key.ts'
import { bitsOf } from './signing.ts'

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

export function makeClaim ({ id, addresses }: Peer, attribute: number, signature: Uint8Array): Claim {
  const bits = bitsOf(attribute)
  return { id, addresses, attribute, tie: hashText(id), signature, mark: hashText(`${id}\n${bits}`), bits }
}

/** What is signed. No part can hold a line break, so no two claims have the same text. */
export function claimText (name: string, epoch: number, claim: Unsigned): string {
  const { id, addresses, attribute, bits = bitsOf(attribute) } = claim
  return ['p2p-slicer claim', name, epoch, id, bits, ...addresses].join('\n')
}
