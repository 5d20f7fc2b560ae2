import { publicKeyFromProtobuf, publicKeyToProtobuf } from '@libp2p/crypto/keys'
import type { PrivateKey } from '@libp2p/interface'
import { peerIdFromPublicKey } from '@libp2p/peer-id'
import { parseId } from './addresses/forms.ts'

// Most ids hold their public key, and the bare signature will do. An RSA id is only a hash of it, so there the
// signature follows the key's length, in big-endian, and the key, in libp2p's protobuf encoding.

const LENGTH_BYTES = 2

export async function signAs (privateKey: PrivateKey, data: Uint8Array): Promise<Uint8Array> {
  const signature = await privateKey.sign(data)
  if (privateKey.type !== 'RSA') return signature
  const key = publicKeyToProtobuf(privateKey.publicKey)
  return Uint8Array.of(key.length >> 8, key.length & 0xff, ...key, ...signature)
}

/** All three arguments come from a peer, so whatever does not parse is a forgery and no error. */
export async function isSignedBy (id: string, data: Uint8Array, signature: Uint8Array): Promise<boolean> {
  try {
    const peer = parseId(id)
    if (peer.type !== 'RSA') return await peer.publicKey.verify(data, signature) === true
    const keyEnd = LENGTH_BYTES + (signature[0] << 8 | signature[1])
    const key = publicKeyFromProtobuf(signature.subarray(LENGTH_BYTES, keyEnd))
    return peerIdFromPublicKey(key).equals(peer) && await key.verify(data, signature.subarray(keyEnd))
  } catch {
    return false
  }
}
