import type { Libp2p } from '@libp2p/interface'
import { type Libp2pSlicer, slicer } from '@p2p-slicer/libp2p'
import { benchNode } from '../tcp/nodes.ts'
import { FIRST_PING_ONLY } from './keep-alives.ts'

/** With shares, a node that was pushed just over a boundary would wait 60 rounds to go back. Seats never wait so. */
export const SEATS = 3

export type Member = Libp2p<{ slicer: Libp2pSlicer }>

export interface MemberInit {
  attribute: number
  period: number
  bootstrap: string[]
}

/** What a member makes of its place. */
export interface Belief {
  size?: number
  rank?: number
  role?: string
}

/** The muxer's pings come in bursts that would drown an event's bytes, so they are priced apart. */
export async function startMember (init: MemberInit): Promise<Member> {
  const slices = [{ name: 'leaf' }, { name: 'hub', count: SEATS }]
  return benchNode({ slicer: slicer({ ...init, slices }) }, FIRST_PING_ONLY)
}

export function beliefOf ({ services: { slicer: { networkSize, rank, slice } } }: Member): Belief {
  return { size: networkSize, rank, role: slice?.name }
}
