import { reason } from '../api/errors.ts'
import type { Transport } from '../api/transport.ts'
import { MAX_SIGNATURE_BYTES, type Notary } from '../model/claim.ts'
import type { WarningSink } from '../model/context.ts'

const UNSIGNED = new Uint8Array(0)

/** Signs and checks claims with the transport's identities. Where it has none, every claim is believed. */
export function notaryOf (transport: Transport, warnings: WarningSink): Notary {
  const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text)
  const sign = async (text: string): Promise<Uint8Array> => {
    const signature = await transport.sign?.(bytesOf(text)) ?? UNSIGNED
    if (signature.length > MAX_SIGNATURE_BYTES) throw new Error(`the signature is over ${MAX_SIGNATURE_BYTES} bytes`)
    return signature
  }
  const verify = async (id: string, text: string, signature: Uint8Array): Promise<boolean> =>
    transport.verify === undefined || transport.verify(id, bytesOf(text), signature)
  return {
    sign: (text, done) => {
      sign(text).then(done, (cause: unknown) => {
        const message = `this node cannot sign, so it can take no seat and is not listed as best: ${reason(cause)}`
        warnings.raise({ code: 'signing-failed', message, cause })
      })
    },
    verify: (id, text, signature, done) => {
      verify(id, text, signature).then((genuine) => { done(genuine === true) }, () => { done(false) })
    }
  }
}
