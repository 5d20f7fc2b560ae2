// How evenly `ownersOf` deals keys, and how long a call takes beside SHA-256.
import { hash } from 'node:crypto'
import { generateKeyPairFromSeed } from '@libp2p/crypto/keys'
import { peerIdFromPrivateKey } from '@libp2p/peer-id'
import { ownersOf, type OwnersOptions } from '@p2p-slicer/core'
import { median } from './median.ts'
import { type Check, printChecks, printTable } from './table.ts'

const TIMED_PEERS = 100
const DEALT_PEERS = 20
const DEALT_KEYS = 100_000
/** Short batches in turn, so that both sides meet the same load. */
const BATCHES = 101
const BATCH_KEYS = 50

const CALLS: Record<string, OwnersOptions> = {
  'one owner': {},
  'one owner, by weight': { weighted: true },
  'three owners, by weight, over five zones': { count: 3, weighted: true, spread: 'zone' },
  'six owners, by weight, over five zones': { count: 6, weighted: true, spread: 'zone' }
}

const keys = Array.from({ length: DEALT_KEYS }, (_, index) => `files/${index}.txt`)
const peers = await Promise.all(Array.from({ length: TIMED_PEERS }, async (_, index) => ({
  id: peerIdFromPrivateKey(await generateKeyPairFromSeed('Ed25519', new Uint8Array(32).fill(index))),
  attribute: 10 + 5 * index,
  labels: { zone: `zone-${index % 5}` }
})))

/** How far the peer that is furthest from its fair part is from it, in percent of that part. */
function worstDeviation (weighted: boolean): number {
  const dealt = peers.slice(0, DEALT_PEERS)
  const owned = Map.groupBy(keys, key => ownersOf(key, dealt, { weighted })[0])
  const weights = dealt.map(({ attribute }) => weighted ? attribute : 1)
  const keysPerWeight = DEALT_KEYS / weights.reduce((sum, weight) => sum + weight)
  const parts = dealt.map((peer, index) => (owned.get(peer)?.length ?? 0) / (keysPerWeight * weights[index]))
  return 100 * Math.max(...parts.map(part => Math.abs(part - 1)))
}

function microsecondsOf (call: (key: string) => unknown): number {
  const start = performance.now()
  for (let index = 0; index < BATCH_KEYS; index++) call(keys[index])
  return 1000 * (performance.now() - start) / BATCH_KEYS
}

/** By Node's one-shot function, which is quicker than `createHash`. */
function hashForEachPeer (key: string): void {
  for (let call = 0; call < TIMED_PEERS; call++) hash('sha256', key)
}

const times = Object.entries(CALLS).map(([name, options]) => {
  const batches = Array.from({ length: BATCHES }, () =>
    ({ owners: microsecondsOf(key => ownersOf(key, peers, options)), sha: microsecondsOf(hashForEachPeer) }))
  return [name, median(batches.map(({ owners }) => owners)), median(batches.map(({ sha }) => sha))] as const
})

printTable([`a call among ${TIMED_PEERS} peers`, 'µs', `${TIMED_PEERS} calls of SHA-256, µs`], times)
printChecks([
  ['furthest from an equal part, %', worstDeviation(false), '≤', 10],
  ['furthest from a part by weight, %', worstDeviation(true), '≤', 10],
  ...times.map(([name, owners, sha]): Check => [`time against SHA-256: ${name}`, owners / sha, '≤', 1])
])
