import type { Algorithm, Channel } from '@p2p-slicer/core'

const PREFIX = '/p2p-slicer'
export const VERSION = '1.0.0'

/** A stream of this protocol tells a peer that our host uses the connection. It carries no data. */
export const KEEP_PROTOCOL = `${PREFIX}/keep/${VERSION}`
/** On this, peers show each other the swarm key over a connection that it does not cover. */
export const KEY_PROTOCOL = `${PREFIX}/key/${VERSION}`
/** No node handles this. Its refusal shows that a connection is alive, whatever the peer runs. */
export const PROBE_PROTOCOL = `${PREFIX}/probe/${VERSION}`

const ALGORITHM_CHANNEL: Record<Algorithm, Channel> = {
  riffle: 'riffle',
  ranking: 'upd',
  'mod-jk': 'swap',
  jk: 'swap'
}

export function channelsOf (algorithm: Algorithm): Channel[] {
  return ['shuffle', ALGORITHM_CHANNEL[algorithm], 'find']
}

/** Whether a request on the channel may get a reply. */
export function isAnswered (channel: Channel): boolean {
  return channel !== 'upd'
}

/** Whether each one does. Most of the roster's news, which travels on riffle's channel, gets none. */
export function isAlwaysAnswered (channel: Channel): boolean {
  return isAnswered(channel) && channel !== 'riffle'
}

export function protocolOf (name: string, channel: Channel, version = VERSION): string {
  return `${PREFIX}/${name}/${channel}/${version}`
}

/** The versions in which a peer with these protocols takes part in a slicing. */
export function versionsAmong (protocols: readonly string[], name: string): string[] {
  const stem = protocolOf(name, 'shuffle', '')
  return protocols.filter(protocol => protocol.startsWith(stem)).map(protocol => protocol.slice(stem.length))
}

/** Whether a peer has told us all its protocols, and none of them is this slicing's. */
export function rulesOut (protocols: readonly string[], name: string): boolean {
  const identified = protocols.some(protocol => /\/id\/[\d.]+$/.test(protocol))
  return identified && !protocols.includes(protocolOf(name, 'shuffle'))
}

export function isSlicerProtocol (protocol: string | undefined): boolean {
  return protocol?.startsWith(`${PREFIX}/`) ?? false
}
