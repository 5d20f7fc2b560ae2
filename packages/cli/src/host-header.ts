import type { IncomingMessage } from 'node:http'
import { isIPv6 } from 'node:net'

const LOOPBACK_NAMES = ['localhost', '127.0.0.1', '::1']

/**
 * Whether a request's `Host` is loopback, the address that it arrived at, or one of these names. Another site can point
 * its own name at this machine, and so have a browser read what is served here. Any port will do, for tunnels.
 */
export function namesUs ({ headers, socket }: IncomingMessage, names: readonly string[]): boolean {
  const reachedAt = socket.localAddress?.replace(/^::ffff:/, '') ?? []
  const ours = LOOPBACK_NAMES.concat(names, reachedAt).map(name => inUrl(name).toLowerCase())
  return ours.includes(headers.host?.toLowerCase().replace(/:\d+$/, '') ?? '')
}

export function inUrl (host: string): string {
  return isIPv6(host) ? `[${host}]` : host
}
