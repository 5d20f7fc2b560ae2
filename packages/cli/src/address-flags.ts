import { type Multiaddr, multiaddr } from '@multiformats/multiaddr'
import { InvalidArgumentError } from 'commander'

/** Adds the value of a flag that may be repeated to the earlier ones. */
export function collectAddress (text: string, earlier: string[] = []): string[] {
  // By way of its bytes, an id that is written as a CID gets the one spelling that libp2p dials.
  return [...earlier, multiaddr(parse(text).bytes).toString()]
}

/** The same for an address that others are to dial. */
export function collectAnnounced (text: string, earlier: string[] = []): string[] {
  const parts = parse(text).getComponents()
  const [host, port] = parts
  const hasHost = /^(ip[46]|dns[46]?)$/.test(host.name) && host.value !== '0.0.0.0' && host.value !== '::'
  const hasPort = port?.name === 'tcp' && port.value !== '0'
  if (!hasHost || !hasPort) {
    throw new InvalidArgumentError('It must name a host and a port to dial, such as /dns4/example.org/tcp/4001.')
  }
  if (parts.some(({ name }) => name === 'p2p')) throw new InvalidArgumentError('Leave out the peer id, which is added.')
  return [...earlier, text]
}

function parse (text: string): Multiaddr {
  try {
    const address = multiaddr(text)
    if (address.bytes.length > 0) return address
  } catch {
    // Reported below.
  }
  throw new InvalidArgumentError('It must be a multiaddr, such as /ip4/127.0.0.1/tcp/4001.')
}
