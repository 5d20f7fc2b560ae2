import type { Libp2pSlicer } from '@p2p-slicer/libp2p'

export async function pause (milliseconds: number): Promise<void> {
  return new Promise(resolve => setTimeout(resolve, milliseconds))
}

/** For demos: asks again and again, until there is an answer. */
export async function eventually<T> (ask: () => T | false | undefined | Promise<T | undefined>): Promise<T> {
  for (;; await pause(100)) {
    const answer = await ask()
    if (answer !== undefined && answer !== false) return answer
  }
}

/** For demos, which know how many peers they have started: waits until each has counted them all. */
export async function everyoneCounted (slicers: readonly Libp2pSlicer[]): Promise<void> {
  const hasCounted = ({ networkSize, confidence }: Libp2pSlicer): boolean =>
    networkSize === slicers.length && confidence >= 0.9
  await eventually(() => slicers.every(hasCounted))
}
