import { generateKeyPair } from '@libp2p/crypto/keys'
import { peerIdFromPrivateKey } from '@libp2p/peer-id'
import { expect, it } from 'vitest'
import { isSignedBy, signAs } from '../src/signatures.ts'

const DATA = Uint8Array.of(1, 2, 3)
const idOf = key => peerIdFromPrivateKey(key).toString()

it.for(['Ed25519', 'secp256k1', 'RSA'])('a signature by an %s key fits its id and its data alone', async (type) => {
  const [key, other] = await Promise.all([generateKeyPair(type), generateKeyPair(type)])
  const signature = await signAs(key, DATA)
  expect(signature.length).toBeLessThanOrEqual(1200)
  expect(await isSignedBy(idOf(key), DATA, signature)).toBe(true)
  expect(await isSignedBy(idOf(other), DATA, signature)).toBe(false)
  expect(await isSignedBy(idOf(key), Uint8Array.of(1, 2, 4), signature)).toBe(false)
  expect(await isSignedBy('nobody', DATA, signature)).toBe(false)
  const damaged = [0, 1, 2, 30, signature.length - 1].map(length => signature.subarray(0, length))
  for (const bytes of [...damaged, new Uint8Array(1200).fill(255)]) {
    expect(await isSignedBy(idOf(key), DATA, bytes)).toBe(false)
  }
})
