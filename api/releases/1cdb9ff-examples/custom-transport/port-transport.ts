import type { Channel, Peer, Receiver, Transport } from '@p2p-slicer/core'

/** Carries frames over one MessagePort for each peer. The port that a frame arrives on says who sent it. */
export class PortTransport implements Transport {
  readonly id: string
  readonly #ports = new Map<string, MessagePort>()
  #receiver: Receiver | undefined

  constructor (id: string) {
    this.id = id
  }

  connect (peer: string, port: MessagePort): void {
    this.#ports.set(peer, port)
    port.onmessage = ({ data: [channel, frame] }: MessageEvent<[Channel, Uint8Array]>) => {
      this.#receiver?.receive(peer, channel, frame)
    }
  }

  close (): void {
    for (const port of this.#ports.values()) port.close()
  }

  addresses (): string[] {
    return [this.id]
  }

  listen (receiver: Receiver): () => void {
    this.#receiver = receiver
    return () => { this.#receiver = undefined }
  }

  send (to: Peer, channel: Channel, frame: Uint8Array): void {
    const port = this.#ports.get(to.id)
    if (port === undefined) throw new Error(`no port to ${to.id}`)
    port.postMessage([channel, frame])
  }
}
