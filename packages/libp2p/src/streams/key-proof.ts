import type { Connection, ConnectionProtector, MultiaddrConnection, Stream } from '@libp2p/interface'
import * as lp from 'it-length-prefixed'
import type { Host } from '../host/components.ts'
import { duplexOf } from '../host/generations.ts'
import { isSignedBy, signAs } from '../signatures.ts'
import { KEY_PROTOCOL } from './protocols.ts'

const SECRET_BYTES = 32
/** Room for that of the largest RSA key, with the key. */
const MAX_SIGNATURE_BYTES = 4096
/** Milliseconds for the three trips. Without the key a length is garbage, so its frame may never come. */
const PROOF_TIME = 5000

export type Prover = Pick<Host, 'peerId' | 'privateKey'> & { readonly protector: ConnectionProtector }

/**
 * Two peers show each other the swarm key, which only the host's protector knows. Under its cipher each sends a secret,
 * and signs the other's. The cipher has no integrity, so an echo or a fixed text would do for a peer without the key.
 *
 * @returns whether the peer has shown it
 */
export async function exchangeProofs (prover: Prover, stream: Stream, connection: Connection): Promise<boolean> {
  const failure = new Error('the peer has not shown the swarm key')
  const timer = setTimeout(() => { stream.abort(failure) }, PROOF_TIME)
  const shown = await exchange(prover, stream, connection.remotePeer.toString()).catch(() => false)
  clearTimeout(timer)
  if (!shown) stream.abort(failure)
  return shown
}

async function exchange ({ peerId, privateKey, protector }: Prover, stream: Stream, peer: string): Promise<boolean> {
  // A protector needs no more of a connection than a stream has. Given no options, it would allow only a second.
  const enciphered = await protector.protect(stream as unknown as MultiaddrConnection, {})
  const duplex = duplexOf(enciphered as unknown as Stream, stream)
  const frames = lp.decode(duplex.source, { maxDataLength: MAX_SIGNATURE_BYTES })
  const read = async (): Promise<Uint8Array> => (await frames.next()).value?.subarray() ?? new Uint8Array()
  const write = (frame: Uint8Array): void => { duplex.write(lp.encode.single(frame).subarray()) }

  const secret = crypto.getRandomValues(new Uint8Array(SECRET_BYTES))
  write(secret)
  const theirs = await read()
  if (theirs.length !== SECRET_BYTES) return false
  write(await signAs(privateKey, statement(peer, theirs)))
  const signature = await read()
  duplex.end()
  return isSignedBy(peer, statement(peerId.toString(), secret), signature)
}

function statement (asker: string, secret: Uint8Array): Uint8Array {
  return Uint8Array.of(...new TextEncoder().encode(`${KEY_PROTOCOL}\n${asker}\n`), ...secret)
}
