import type { Labels, SliceSpec, WatchPeersOptions } from '@p2p-slicer/libp2p'

/** What a worker's labels say that it has, or what a job needs. */
export interface Equipment {
  gpu?: boolean
  /** In gigabytes. */
  memory?: number
}

/** The crew is the fewest fastest workers that together do `total` jobs a second. */
export function slicesFor (total: number): SliceSpec[] {
  return [{ name: 'reserve' }, { name: 'crew', total }]
}

export function labelsOf ({ gpu = false, memory }: Equipment): Labels {
  return memory === undefined ? { gpu } : { gpu, memory }
}

export function isSpecial ({ gpu = false, memory }: Equipment): boolean {
  return gpu || memory !== undefined
}

/** Plain jobs go to the crew. Equipment may be rare and missing from it, so others go to all workers that have it. */
export function workersFor ({ gpu, memory }: Equipment): WatchPeersOptions {
  if (!isSpecial({ gpu, memory })) return { slice: 'crew', serving: true, tellMoves: true }
  const where = { ...gpu === true && { gpu }, ...memory !== undefined && { memory: { min: memory } } }
  return { where, serving: true, tellMoves: true }
}
