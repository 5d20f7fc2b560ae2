import type { Libp2pSlicer } from '@p2p-slicer/libp2p'

export async function pause (milliseconds: number): Promise<void> {
  return new Promise(resolve => setTimeout(resolve, milliseconds))
}

/** For demos, which know how many peers they have started: waits until each has counted them all. */
export async function everyoneCounted (slicers: readonly Libp2pSlicer[]): Promise<void> {
  const hasCounted = ({ networkSize, confidence }: Libp2pSlicer): boolean =>
    networkSize === slicers.length && confidence >= 0.9
  while (!slicers.every(hasCounted)) await pause(100)
}
