import type { FindAnywhereOptions, FoundPeer, Slice, WatchPeersOptions } from '@p2p-slicer/core'
import type { FoundPeer as Libp2pPeer, Libp2pSlicer } from '@p2p-slicer/libp2p'
import { Failure } from '../exit-codes.ts'

/** A name comes before an index, as a slice may be called "1". */
export function chooseSlice (slices: readonly Slice[], text: string): number {
  const named = text === 'top' ? slices.at(-1) : slices.find(({ name }) => name === text)
  const slice = named ?? slices.find(({ index }) => String(index) === text)
  if (slice !== undefined) return slice.index
  const names = slices.length <= 20 ? slices.map(({ name }) => name).join(', ') : 'a slice\'s name'
  throw new Error(`the network has no slice ${text}. Pass ${names}, top, or an index from 0 to ${slices.length - 1}`)
}

/** `findPeers`, with ids and addresses as text. */
export async function findAsText (slicer: Libp2pSlicer, options: FindAnywhereOptions): Promise<FoundPeer[]> {
  const found = await slicer.findPeers(options).catch((cause: unknown) => {
    if (options.signal?.aborted !== true) throw cause
    throw new Failure('search-cut-short', 'the search had not ended by --timeout', { cause })
  })
  return found.map(asText)
}

/** The first answer of a watch, likewise. Where there is a roster, it comes at once and dials nobody. */
export async function listAsText (
  slicer: Libp2pSlicer, options: WatchPeersOptions, signal: AbortSignal
): Promise<FoundPeer[]> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => { reject(new Failure('search-cut-short', 'the search had not ended by --timeout')) }
    if (signal.aborted) giveUp()
    signal.addEventListener('abort', giveUp)
    const end = slicer.watchPeers({ ...options, signal }, ({ peers }) => {
      end()
      resolve(peers.map(asText))
    })
  })
}

/** Each address ends in its peer's id. */
export function asText ({ id, multiaddrs, ...rest }: Libp2pPeer): FoundPeer {
  const suffix = `/p2p/${id.toString()}`
  const addresses = multiaddrs.map(String).map(address => address.endsWith(suffix) ? address : address + suffix)
  return { id: id.toString(), multiaddrs: addresses, ...rest }
}
