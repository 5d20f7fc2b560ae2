import type { Tally } from '../algorithms/ranking/tally.ts'
import type { Peer } from '../api/transport.ts'
import type { WarningSink } from '../model/context.ts'
import type { Descriptor, Message } from '../model/messages.ts'
import type { Random } from '../model/random.ts'
import type { Notary } from '../model/signing.ts'

/** The world outside a machine. None of these may call back into it before returning, but for the notary. */
export interface Environment {
  readonly id: string
  readonly random: Random
  readonly seeds: readonly string[]
  /** Whether the host finds peers by itself, so that a node without seeds may still be about to join. */
  readonly discovers?: boolean
  readonly warnings: WarningSink
  readonly notary: Notary
  addresses (): readonly string[]
  admits (id: string): boolean
  send (to: Peer, message: Message): void
  /** Whether a request to the peer has yet to leave. Without this, all leave at once. */
  isSending? (id: string): boolean
  /** The most links that the host can spare connections for. */
  maxLinks? (): number
  /** Asks who is at a seed's address. The answer goes to the machine's `join`. */
  locate (seed: string): void
  /** Asks for one call of the machine's `beat`, a beat from now. */
  requestBeat (): void
  /** For experiments: replaces ranking's sliding window. */
  readonly newTally?: () => Tally
  /** For experiments: gives a fresh view in each round, as if peer sampling were perfect and free. */
  readonly drawView?: () => Descriptor[]
}
