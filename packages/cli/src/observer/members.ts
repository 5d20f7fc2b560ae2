import type { FoundPeer, Labels, WatchPeersOptions } from '@p2p-slicer/core'

/** The watch that leaves no member out. */
export const EVERYONE: WatchPeersOptions = { includeUndialable: true, includeUnavailable: true, order: 'best' }

export type MemberState = 'serving' | 'available' | 'unavailable'

/** What `members --json` and `GET /members` list. */
export interface Member extends FoundPeer {
  readonly name: string | undefined
  readonly state: MemberState
}

export function asMember (peer: FoundPeer): Member {
  return { name: nameOf(peer.labels), state: stateOf(peer), ...peer }
}

export function nameOf ({ node }: Labels): string | undefined {
  return node === undefined ? undefined : String(node)
}

/** A node that hands over start-first is unavailable while it still serves. */
export function stateOf ({ available, serving }: Pick<FoundPeer, 'available' | 'serving'>): MemberState {
  if (serving === true) return 'serving'
  return available === false ? 'unavailable' : 'available'
}
