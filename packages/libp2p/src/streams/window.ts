import type { Stream } from '@libp2p/interface'

interface YamuxStream {
  recvWindow: number
  recvWindowCapacity: number
  sendWindowUpdate? (): void
}

/**
 * js-libp2p's yamux answers every frame with a window update, which doubles the packets of gossip and adds a third to its CPU.
 * This makes a stream of ours send one only when half of its window is used. Any other kind of stream is left as it is.
 */
export function spareWindowUpdates (stream: Stream): void {
  const yamux = stream as unknown as YamuxStream
  const update = yamux.sendWindowUpdate?.bind(stream)
  if (update !== undefined) yamux.sendWindowUpdate = () => { if (!(yamux.recvWindowCapacity > yamux.recvWindow / 2)) update() }
}
