import type { IncomingMessage } from 'node:http'
import { isIPv4, isIPv6 } from 'node:net'

/**
 * Whether a request's `Host` is `localhost`, one of these names, or any IP address. Another site can point its own name
 * at this machine, and so have a browser read what is served here, but it cannot do that with an address. Any port will
 * do, for tunnels.
 */
export function namesUs ({ headers }: IncomingMessage, names: readonly string[]): boolean {
  const host = headers.host?.toLowerCase().replace(/:\d+$/, '') ?? ''
  if (isIPv4(host) || isIPv6(/^\[(.*)\]$/.exec(host)?.[1] ?? '')) return true
  return ['localhost', ...names].some(name => name.toLowerCase() === host)
}

export function inUrl (host: string): string {
  return isIPv6(host) ? `[${host}]` : host
}
