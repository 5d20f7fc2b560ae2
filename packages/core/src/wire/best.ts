import { reader, writer } from 'protons-runtime'
import { type Claim, makeClaim } from '../model/claim.ts'
import type { BestPart } from '../model/messages.ts'
import { MAX_SEATS } from '../model/slice-specs.ts'
import { checkedAddresses, checkedId, checkedSignature, ensure, finite } from './invalid-frame.ts'
import type * as proto from './slicing.ts'

export const MAX_CLAIMS = MAX_SEATS + 1

export function writeBest ({ epoch, marks, cut, claims }: BestPart): proto.Best {
  return { epoch, marks: marks && packWords(marks), cut, claims: claims.map(writeClaim) }
}

export function readBest ({ epoch, marks, cut, claims }: proto.Best): BestPart {
  return {
    epoch,
    marks: marks && unpackWords(marks, MAX_CLAIMS),
    cut: cut === undefined ? undefined : finite(cut),
    claims: claims.map(readClaim)
  }
}

export function packWords (words: readonly number[]): Uint8Array<ArrayBuffer> {
  const output = writer()
  for (const word of words) output.fixed32(word)
  return output.finish() as Uint8Array<ArrayBuffer>
}

export function unpackWords (bytes: Uint8Array, most: number): number[] {
  ensure(bytes.length % 4 === 0 && bytes.length <= 4 * most, `a list is not of at most ${most} words of 32 bits`)
  const input = reader(bytes)
  return Array.from({ length: bytes.length / 4 }, () => input.fixed32())
}

function writeClaim ({ id, addresses, attribute, signature }: Claim): proto.Claim {
  return { id, addresses: addresses as string[], attribute, signature: signature as Uint8Array<ArrayBuffer> }
}

function readClaim ({ id, addresses, attribute, signature }: proto.Claim): Claim {
  const peer = { id: checkedId(id), addresses: checkedAddresses(addresses) }
  return makeClaim(peer, finite(attribute), checkedSignature(signature))
}
