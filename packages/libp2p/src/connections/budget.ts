/** A quarter of the host's connections stay free, up to this many. */
const MAX_RESERVE = 16
/** With fewer links than this a node cannot pass anything on. */
export const FEWEST_LINKS = 2
/** With this many it can hold two links, and accept as many. */
const ENOUGH_LINKS = 4
/** On a host that is always full, as one with a DHT is, slicing keeps one connection in sixteen, up to this many. */
const MAX_KEPT = 8

/** The connections that slicing keeps free for the host, and for callers. */
export function reserveOf (limit: number): number {
  return Math.min(Math.ceil(limit / 4), MAX_RESERVE)
}

/** The connections that slicing does not give back, however many the host takes. */
export function keptOf (limit: number): number {
  return Math.min(Math.floor(limit / 16), MAX_KEPT)
}

/**
 * The connections that all of a node's slicings may hold for long.
 *
 * @param room - the limit, less the connections that the host uses
 */
export function shareOf (limit: number, room: number): number {
  const passing = 1
  const ample = room - reserveOf(limit) - passing
  // Where room is short, the reserve shrinks to two places, and then to one.
  const needed = room >= ENOUGH_LINKS + 2 ? ENOUGH_LINKS : Math.min(FEWEST_LINKS, room - 1)
  const kept = Math.min(keptOf(limit), room)
  return Math.max(ample, needed, kept, 0)
}
