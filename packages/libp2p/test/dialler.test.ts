import { peerIdFromString } from '@libp2p/peer-id'
import { multiaddr } from '@multiformats/multiaddr'
import { afterEach, expect, it, vi } from 'vitest'
import { Dialler } from '../src/connections/dialler.ts'
import { HostDials } from '../src/connections/host-dials.ts'

// The host is a stand-in, so nothing is dialled.
const peer = peerIdFromString('12D3KooWD3eckifWpRn9wQpMG9R9hX3sD158z7EqHWmweQAJU5SA')
const [slow, quick] = [1, 2].map(port => multiaddr(`/ip4/127.0.0.1/tcp/${port}/p2p/${peer}`))

afterEach(() => { vi.useRealTimers() })

it.for([
  ['goes on while its steps follow each other', [900, 900, 900, 900], slow],
  ['is passed over when one step is silent', [900, 2500], quick],
  ['is passed over when its steps never end', Array(100).fill(900), quick]
] as const)('a slow dial %s', async ([, steps, reached]) => {
  vi.useFakeTimers()
  async function openConnection (addresses, { onProgress, signal }) {
    onProgress({ type: 'dial-queue:calculated-addresses', detail: addresses.map(each => ({ multiaddr: each })) })
    for (const step of addresses[0].equals(slow) ? steps : []) {
      await new Promise(resolve => setTimeout(resolve, step))
      signal.throwIfAborted()
      onProgress({ type: 'step' })
    }
    return { remotePeer: peer, remoteAddr: addresses[0], direction: 'outbound', timeline: { open: Date.now() } }
  }
  const host: any = { connectionManager: { openConnection } }
  const dialler = new Dialler(host, new HostDials(host), new AbortController().signal)
  const dial = dialler.dial({ peer, addresses: [slow, quick] })
  await vi.advanceTimersByTimeAsync(12_000)
  expect(String((await dial).remoteAddr)).toBe(String(reached))
})
