// The values of `--http` and `--http-name`.
import { isIPv6 } from 'node:net'
import { InvalidArgumentError } from 'commander'

const ENDPOINT = /^(?:(?:\[(?<ipv6>.+)\]|(?<name>[\w.-]+)):)?(?<port>\d{1,5})$/

export interface Endpoint {
  readonly host: string
  readonly port: number
}

export function parseEndpoint (text: string): Endpoint {
  const { ipv6, name, port } = ENDPOINT.exec(text)?.groups ?? {}
  if (Number(port) <= 65_535 && (ipv6 === undefined || isIPv6(ipv6))) {
    return { host: ipv6 ?? name ?? '127.0.0.1', port: Number(port) }
  }
  throw new InvalidArgumentError('It must be a port, or a host and a port, as in 8080, 0.0.0.0:8080 or [::1]:8080.')
}

export function collectHostName (text: string, earlier: string[] = []): string[] {
  if (/^[\w.-]+$/.test(text) || isIPv6(text)) return [...earlier, text]
  throw new InvalidArgumentError('It must be a name or an address without a port, such as node1.example.org.')
}
