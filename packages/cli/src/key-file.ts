import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { generateKeyPair, privateKeyFromProtobuf, privateKeyToProtobuf } from '@libp2p/crypto/keys'
import type { PrivateKey } from '@libp2p/interface'

/** Reads a private key in libp2p's protobuf encoding, or makes the file if there is none. Never overwrites one. */
export async function loadKey (path: string): Promise<PrivateKey> {
  try {
    if (!existsSync(path)) writeFileSync(path, privateKeyToProtobuf(await generateKeyPair('Ed25519')), { flag: 'wx', mode: 0o600 })
    return parseKey(readFileSync(path))
  } catch (cause) {
    throw new Error(`cannot use --key ${path}: ${(cause as Error).message}`, { cause })
  }
}

function parseKey (bytes: Uint8Array): PrivateKey {
  try {
    return privateKeyFromProtobuf(bytes)
  } catch (cause) {
    throw new Error('it holds no libp2p private key, and was left as it is', { cause })
  }
}
