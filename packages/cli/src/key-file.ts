import { constants, copyFileSync, existsSync, linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { generateKeyPair, privateKeyFromProtobuf, privateKeyToProtobuf } from '@libp2p/crypto/keys'
import type { PrivateKey } from '@libp2p/interface'

const PRIVATE = { flag: 'wx', mode: 0o600, flush: true }

/** Reads a private key in libp2p's protobuf encoding, or makes the file if there is none. Never overwrites one. */
export async function loadKey (path: string): Promise<PrivateKey> {
  try {
    if (!existsSync(path)) create(path, privateKeyToProtobuf(await generateKeyPair('Ed25519')))
    return parseKey(readFileSync(path))
  } catch (cause) {
    throw new Error(`cannot use --key ${path}: ${(cause as Error).message}`, { cause })
  }
}

/** The file appears whole or not at all, so that no kill or full disk leaves one that stops every later start. */
function create (path: string, bytes: Uint8Array): void {
  const draft = `${path}.${crypto.randomUUID()}`
  try {
    writeFileSync(draft, bytes, PRIVATE)
    publish(draft, path)
  } catch (cause) {
    throw new Error((cause as Error).message.replaceAll(draft, path), { cause })
  } finally {
    if (existsSync(draft)) rmSync(draft)
  }
}

function publish (draft: string, path: string): void {
  try {
    linkSync(draft, path)
  } catch {
    // Some file systems have no hard links. A copy that fails removes what it has written.
    copyFileSync(draft, path, constants.COPYFILE_EXCL)
  }
}

function parseKey (bytes: Uint8Array): PrivateKey {
  if (bytes.length === 0) throw new Error('it is empty. Delete it, and a new key will be made')
  try {
    return privateKeyFromProtobuf(bytes)
  } catch (cause) {
    throw new Error('it holds no libp2p private key, and was left as it is', { cause })
  }
}
