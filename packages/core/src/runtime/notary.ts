import { reason } from '../api/errors.ts'
import type { Transport } from '../api/transport.ts'
import type { WarningSink } from '../model/context.ts'
import { MAX_SIGNATURE_BYTES, type Notary } from '../model/signing.ts'

const UNSIGNED = new Uint8Array(0)

type AsStep = <T>(action: (result: T) => void) => (result: T) => void

/**
 * Signs and checks with the transport's identities. Where it has none, every note is believed.
 *
 * @param asStep - makes a callback a step of the slicer that is running now
 */
export function notaryOf (transport: Transport, warnings: WarningSink, asStep: AsStep): Notary {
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
      sign(text).then(asStep(done), (cause: unknown) => {
        const message = `this node cannot sign, so it can take no seat, and its network has no roster: ${reason(cause)}`
        warnings.raise({ code: 'signing-failed', message, cause })
      })
    },
    verify: (id, text, signature, done) => {
      const tell = asStep(done)
      verify(id, text, signature).then((genuine) => { tell(genuine === true) }, () => { tell(false) })
    }
  }
}
