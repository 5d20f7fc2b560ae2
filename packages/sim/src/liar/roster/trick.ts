import type { Peer } from '@p2p-slicer/core'
import type { Doubt, Note, Random, RosterMessage } from '@p2p-slicer/core/internal/simulator'

export interface Page {
  readonly notes?: readonly Note[]
  readonly doubts?: readonly Doubt[]
}

/** What a trick has to work with. */
export interface Means {
  readonly id: string
  readonly random: Random
  /** The rounds that the liar has run. */
  readonly round: number
  /** The members that it has a link to. */
  readonly links: readonly Peer[]
  /** The notes that its machine holds, once those are everyone's. Until then there are none. */
  readonly notes: readonly Note[]
  /** Signs what it is given for the slicing of that name, with the liar's own key. */
  sign (text: (name: string) => string): Uint8Array
  send (to: Peer, body: Partial<RosterMessage>): void
  heartbeat (to: Peer): void
  /** Offers the page's marks, and sends it when the peer asks. */
  offer (to: Peer, page: Page): void
}

/** One way to attack the roster. */
export interface Trick {
  tick? (): void
  hear? (message: RosterMessage): void
  /** What is left of a message of the liar's machine, if anything. */
  censor? (honest: RosterMessage): RosterMessage | undefined
  /** What to state in any message that leaves. */
  stamp? (message: RosterMessage): Partial<RosterMessage>
}

export type TrickMaker = (means: Means) => Trick
