import { once } from 'node:events'
import type { FoundPeer } from '@p2p-slicer/core'
import type { Libp2pSlicer, WatchPeersOptions } from '@p2p-slicer/libp2p'
import { asText } from '../observer/peers.ts'

/** Up to this size the members keep a roster, which counts every one. */
export const ROSTER_SIZE = 1024

/**
 * Follows all members of a small network, and of a large one those that hold seats and the highest few.
 *
 * @param highest - how many are those few. Each must be dialled again and again.
 * @param listener - is told them highest first, from the time when all are known
 * @returns a promise that resolves once the listener has been told, or the signal has aborted
 */
export async function followMembers (
  slicer: Libp2pSlicer, highest: number, signal: AbortSignal, listener: (members: FoundPeer[]) => void
): Promise<void> {
  if (signal.aborted) return
  const common = { order: 'best', includeUndialable: true, includeUnavailable: true, tellMoves: true, signal } as const
  const queries = queriesFor(slicer, highest)
  const sets = new Map<WatchPeersOptions, FoundPeer[]>()
  const firstSets = queries.map(async query => new Promise<void>((resolve) => {
    slicer.watchPeers({ ...query, ...common }, ({ peers }) => {
      sets.set(query, peers.map(asText))
      if (sets.size === queries.length) listener(highestFirst([...sets.values()].flat()))
      resolve()
    })
  }))
  await Promise.race([Promise.all(firstSets), once(signal, 'abort')])
}

/** Each member once. */
export function highestFirst (members: readonly FoundPeer[]): FoundPeer[] {
  return [...new Map(members.map(member => [member.id, member])).values()].sort((a, b) => b.attribute - a.attribute)
}

function queriesFor ({ networkSize = 0, slices }: Libp2pSlicer, highest: number): WatchPeersOptions[] {
  if (Math.round(networkSize) <= ROSTER_SIZE) return [{}]
  const seats = slices.filter(({ count }) => count !== undefined).map(({ index }) => index)
  return [...seats.length > 0 ? [{ slice: seats }] : [], ...highest > 0 ? [{ count: highest }] : []]
}
