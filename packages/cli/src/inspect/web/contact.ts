/** Silent rounds after which the network counts as lost. An observer of a resting one hears far more often. */
const SILENT_ROUNDS = 30
/** Fewer will do where the watch has meanwhile dropped a member, for then it has asked and got no answer. */
const UNANSWERED_ROUNDS = 5
/** Rounds of answers in which an observer is sure to have been told the size anew. */
const RENEWAL_ROUNDS = 20

/** What an observer has at one moment. */
export interface Signs {
  readonly round: number
  readonly bytesReceived: number
  /** How many peers its watch holds. */
  readonly members: number
  readonly size: number
}

/** Tells whether an observer's figures are current. It keeps those of a network that has gone until it gets others. */
export class Contact {
  #heard: Signs | undefined
  /** The last moment of a silence, until the figures have been renewed. */
  #lost: Signs | undefined

  isCurrent (now: Signs): boolean {
    if (now.bytesReceived !== this.#heard?.bytesReceived) this.#heard = now
    const limit = now.members < this.#heard.members ? UNANSWERED_ROUNDS : SILENT_ROUNDS
    if (now.round - this.#heard.round > limit) this.#lost = now
    else if (this.#lost !== undefined && isRenewed(now, this.#lost)) this.#lost = undefined
    return this.#lost === undefined
  }
}

/** The first answers of a network that is back say nothing of its size. */
function isRenewed (now: Signs, lost: Signs): boolean {
  if (now.members === 0 || now.bytesReceived === lost.bytesReceived) return false
  return now.size !== lost.size || now.members === now.size || now.round - lost.round > RENEWAL_ROUNDS
}
