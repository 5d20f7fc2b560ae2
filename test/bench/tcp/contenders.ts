import { gossipsub } from '@libp2p/gossipsub'
import type { Libp2p } from '@libp2p/interface'
import { compareKeys, hashText, Partition } from '@p2p-slicer/core/internal'
import { type Algorithm, slicer } from '@p2p-slicer/libp2p'
import { benchNode } from './nodes.ts'

const SLICES = 10
const TOPIC = 'attributes'
/**
 * Riffle drops a crashed node 20 to 40 rounds later. A broadcaster that is forgotten 40 rounds after it was last
 * heard, and so may lose one message, drops it in the same time.
 */
const REFRESH_ROUNDS = 20
const EXPIRY_ROUNDS = 40
/** As many as riffle holds. */
const BROADCAST_LINKS = 4

export type Contender = Exclude<Algorithm, 'jk'> | 'broadcast'

export interface Participant {
  readonly node: Libp2p
  readonly attribute: number
  /** The index of the slice that it believes it is in. */
  told (): number | undefined
  rounds (): number
  payloadBytes (): number
  /** Called once everyone has joined. */
  begin? (): void
}

export async function join (
  contender: Contender,
  attribute: number,
  period: number,
  earlier: readonly Participant[]
): Promise<Participant> {
  if (contender === 'broadcast') return joinBroadcast(attribute, period, earlier)
  const bootstrap = earlier[0]?.node.getMultiaddrs()
  // In networks as small as these, a roster would give the ranks, and riffle would not run.
  const init = { attribute, period, slices: SLICES, algorithm: contender, roster: false, bootstrap }
  const node = await benchNode({ slicer: slicer(init) })
  const service = node.services.slicer
  return {
    node,
    attribute,
    told: () => service.slice?.index,
    rounds: () => service.stats.rounds,
    payloadBytes: () => service.stats.bytesSent
  }
}

const partition = new Partition(SLICES)

export function shareRight (participants: readonly Participant[]): number {
  const sorted = participants.map(each => ({ ...each, tie: hashText(each.node.peerId.toString()) })).sort(compareKeys)
  const right = sorted.filter(({ told }, place) => told() === partition.indexAt((place + 1) / sorted.length))
  return right.length / sorted.length
}

/**
 * What one would do without slicing: everyone publishes its attribute, and sorts what it hears.
 * Its overlay is handed to it.
 */
async function joinBroadcast (
  attribute: number,
  period: number,
  earlier: readonly Participant[]
): Promise<Participant> {
  const scoreParams = { IPColocationFactorWeight: 0 }
  const node = await benchNode({ pubsub: gossipsub({ allowPublishToZeroTopicPeers: true, scoreParams }) })
  const { pubsub } = node.services
  const own = { attribute, tie: hashText(node.peerId.toString()) }
  const heard = new Map<string, { attribute: number, tie: number, round: number }>()
  const phase = Math.floor(Math.random() * REFRESH_ROUNDS)
  let round = 0
  pubsub.addEventListener('message', ({ detail }) => {
    const from = detail.type === 'signed' ? detail.from.toString() : ''
    heard.set(from, { attribute: Number(new TextDecoder().decode(detail.data)), tie: hashText(from), round })
  })
  pubsub.subscribe(TOPIC)
  const shuffled = earlier.map(peer => ({ peer, order: Math.random() })).sort((a, b) => a.order - b.order)
  const peers = shuffled.slice(0, BROADCAST_LINKS)
  await Promise.all(peers.map(async ({ peer }) => node.dial(peer.node.getMultiaddrs())))
  const begin = (): void => void setInterval(() => {
    const isDue = ++round % REFRESH_ROUNDS === phase
    if (isDue) pubsub.publish(TOPIC, new TextEncoder().encode(String(attribute))).catch(() => {})
  }, period)
  const told = (): number => {
    const live = [...heard.values()].filter(other => round - other.round <= EXPIRY_ROUNDS)
    return partition.indexAt((live.filter(other => compareKeys(other, own) < 0).length + 1) / (live.length + 1))
  }
  return { node, attribute, told, begin, rounds: () => round, payloadBytes: () => NaN }
}
