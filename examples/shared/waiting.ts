import type { Libp2pSlicer } from '@p2p-slicer/libp2p'

export async function pause (milliseconds: number): Promise<void> {
  return new Promise(resolve => setTimeout(resolve, milliseconds))
}

/** For demos, which know how many peers they have started: waits until each has counted them all. */
export async function everyoneCounted (slicers: readonly Libp2pSlicer[]): Promise<void> {
  while (slicers.some(({ networkSize, confidence }) => networkSize !== slicers.length || confidence < 0.9)) await pause(100)
}
