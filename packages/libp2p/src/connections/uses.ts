import type { Connection, Peer, PeerId, PeerStore } from '@libp2p/interface'
import { isSlicerProtocol } from '../streams/protocols.ts'

/** Streams that libp2p opens on every connection, and that say nothing of the host's interest in it. */
const HOUSEKEEPING = /^\/[^/]+\/(id|id\/push|ping)\/[\d.]+$/
/** Pubsub, too, opens streams to every peer. It tags the ones that it needs. */
const PUBSUB = /^\/(meshsub|floodsub)\//
export const LINK_TAG = 'p2p-slicer-link'
/** Slice-mates are tagged with the first of these and a topic, and gossipsub tags a topic's mesh with its name. */
export const MATE_TAG = 'mate:'
export const TOPIC_PREFIX = 'p2p-slicer/'

type MeshOf = (topic: string) => string[]

const meshes = new WeakMap<PeerStore, Set<MeshOf>>()

/** On whose behalf a peer is tagged, other than as a link. */
export type Tagger = 'host' | 'topics' | 'nobody'

/**
 * Gossipsub's tags never expire, and stay when a peer disconnects. So those of slice topics count only for a peer that
 * is in the mesh now, which `meshOf` tells.
 *
 * @returns the function that takes it back
 */
export function showMesh (peerStore: PeerStore, meshOf: MeshOf): () => void {
  const shown = meshes.get(peerStore) ?? new Set()
  meshes.set(peerStore, shown.add(meshOf))
  return () => { shown.delete(meshOf) }
}

export function pubsubProtocolOf ({ streams }: Connection): string | undefined {
  return streams.find(({ protocol }) => PUBSUB.test(protocol ?? ''))?.protocol
}

export function carriesPubsub (connection: Connection): boolean {
  return pubsubProtocolOf(connection) !== undefined
}

export function carryPubsubBothWays (connections: readonly Connection[]): boolean {
  const streams = connections.flatMap(({ streams }) => streams).filter(({ protocol }) => PUBSUB.test(protocol ?? ''))
  return new Set(streams.map(({ direction }) => direction)).size === 2
}

export function carriesSlicing ({ streams }: Connection): boolean {
  return streams.some(({ protocol }) => isSlicerProtocol(protocol))
}

export function carriesHostStreams ({ streams }: Connection): boolean {
  const isRoutine = (protocol: string): boolean => HOUSEKEEPING.test(protocol) || PUBSUB.test(protocol)
  return streams.some(({ protocol }) => protocol && !isSlicerProtocol(protocol) && !isRoutine(protocol))
}

/** Whether a stream is being opened that could turn out to be anyone's. */
export function isNegotiating ({ streams }: Connection): boolean {
  return streams.some(({ protocol }) => !protocol)
}

export function taggerOf (peerStore: PeerStore, { id, tags }: Peer): Tagger {
  const names = [...tags.keys()].filter(tag => tag !== LINK_TAG)
  const isMate = (tag: string): boolean => tag.startsWith(MATE_TAG + TOPIC_PREFIX)
  if (names.some(tag => !isMate(tag) && !tag.startsWith(TOPIC_PREFIX))) return 'host'
  const inMesh = (topic: string): boolean =>
    [...meshes.get(peerStore) ?? []].some(meshOf => meshOf(topic).includes(id.toString()))
  return names.some(tag => isMate(tag) || inMesh(tag)) ? 'topics' : 'nobody'
}

export async function readTagger (peerStore: PeerStore, peer: PeerId): Promise<Tagger> {
  try {
    return taggerOf(peerStore, await peerStore.get(peer))
  } catch (error) {
    // A store that cannot be read may well hold a tag.
    return (error as Error | undefined)?.name === 'NotFoundError' ? 'nobody' : 'host'
  }
}
