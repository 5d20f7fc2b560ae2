import type { FindAnywhereOptions, FoundPeer } from '@p2p-slicer/core'
import type { FoundPeer as Libp2pPeer, Libp2pSlicer } from '@p2p-slicer/libp2p'
import { Failure } from '../exit-codes.ts'

/** `findPeers`, with ids and addresses as text. */
export async function findAsText (slicer: Libp2pSlicer, options: FindAnywhereOptions): Promise<FoundPeer[]> {
  const found = await slicer.findPeers(options).catch((cause: unknown) => {
    if (options.signal?.aborted !== true) throw cause
    throw new Failure('search-cut-short', 'the search had not ended by --timeout', { cause })
  })
  return found.map(asText)
}

/** Each address ends in its peer's id. */
export function asText ({ id, multiaddrs, attribute, slice, labels }: Libp2pPeer): FoundPeer {
  const suffix = `/p2p/${id.toString()}`
  const addresses = multiaddrs.map(String).map(address => address.endsWith(suffix) ? address : address + suffix)
  return { id: id.toString(), multiaddrs: addresses, attribute, slice, labels }
}
