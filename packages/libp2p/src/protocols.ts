import type { Algorithm, Channel } from '@p2p-slicer/core'

const PREFIX = '/p2p-slicer'
export const VERSION = '1.0.0'
/** Milliseconds for a dial and the opening of a stream. libp2p's own ten seconds would hold a dial's place for many rounds. */
export const OPEN_TIMEOUT = 5000

/** An open stream of this protocol tells the peer that opened a connection that our host uses it too. It carries no data. */
export const KEEP_PROTOCOL = `${PREFIX}/keep/${VERSION}`

const ALGORITHM_CHANNEL: Record<Algorithm, Channel> = { riffle: 'riffle', ranking: 'upd', 'mod-jk': 'swap', jk: 'swap' }

export function channelsOf (algorithm: Algorithm): Channel[] {
  return ['shuffle', ALGORITHM_CHANNEL[algorithm], 'find']
}

export function protocolOf (name: string, channel: Channel, version = VERSION): string {
  return `${PREFIX}/${name}/${channel}/${version}`
}

/** The versions in which a peer with these protocols takes part in a slicing. */
export function versionsAmong (protocols: readonly string[], name: string): string[] {
  const stem = protocolOf(name, 'shuffle', '')
  return protocols.filter(protocol => protocol.startsWith(stem)).map(protocol => protocol.slice(stem.length))
}

export function isSlicerProtocol (protocol: string | undefined): boolean {
  return protocol?.startsWith(`${PREFIX}/`) ?? false
}
