import { generateKeyPair } from '@libp2p/crypto/keys'
import { peerIdFromPrivateKey } from '@libp2p/peer-id'
import { hashText } from '@p2p-slicer/core/internal'
import { makeNote, type Note, signedNote, textOf } from '../../../packages/core/dist/model/note.js'

/** Nothing listens from here up in the benchmark's own network namespace. */
const FIRST_PORT = 10_000

/**
 * Notes of members that do not run, each signed by an Ed25519 key of its own, with one address and no labels.
 * They name each other as watchers, so no running node misses them.
 */
export async function signNotes (count: number): Promise<Note[]> {
  const keys = await Promise.all(Array.from({ length: count }, async () => generateKeyPair('Ed25519')))
  const ids = keys.map(key => peerIdFromPrivateKey(key).toString())
  return Promise.all(keys.map(async (key, place) => {
    const statement = {
      id: ids[place],
      addresses: [`/ip4/127.0.0.1/tcp/${FIRST_PORT + place}`],
      version: 1,
      gone: false,
      attribute: Math.random(),
      growth: 0,
      labels: {},
      watcher: hashText(ids[(place + 1) % count])
    }
    return makeNote(statement, await key.sign(new TextEncoder().encode(signedNote('default', textOf(statement)))))
  }))
}
