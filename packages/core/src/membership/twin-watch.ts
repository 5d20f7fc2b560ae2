import type { SlicerWarning } from '../api/slicer.ts'
import type { Context } from '../model/context.ts'
import type { Message, RiffleMessage, ShuffleMessage } from '../model/messages.ts'

/** Its own latest attributes and addresses, which a node must not take for those of a twin. */
const REMEMBERED_ATTRIBUTES = 64
const REMEMBERED_ADDRESSES = 64
/** Rounds after its start in which what a node hears of itself may be from its last life. */
const FIRST_ROUNDS = 10

/** Notices a twin: a node on another machine with the same id, as a copied key file makes. */
export class TwinWatch {
  readonly #context: Context
  #attributes: number[] = []
  #addresses: readonly string[] = []
  #firstHeardAt: number | undefined
  /** The latest epoch in which an earlier life of this node may have dealt cards. */
  #inheritedEpoch: number | undefined

  constructor (context: Context) {
    this.#context = context
  }

  /** Remembers what the node says of itself. */
  sent (message: Message): void {
    const offersHand = message.channel === 'riffle' && !message.reply && message.state !== undefined
    if (offersHand) this.#rememberAttribute(message.attribute)
    if (message.channel !== 'shuffle') return
    const added = message.sender.addresses.filter(address => !this.#addresses.includes(address))
    if (added.length > 0) this.#addresses = [...added, ...this.#addresses].slice(0, REMEMBERED_ADDRESSES)
  }

  /** @param dealt - the attribute on the cards that the node has dealt in its running epoch */
  received (message: Message, dealt: number): void {
    this.#rememberAttribute(dealt)
    this.#firstHeardAt ??= this.#context.round
    if (message.channel === 'riffle') this.#checkCards(message)
    if (message.channel === 'shuffle') this.#checkEntries(message)
  }

  #rememberAttribute (attribute: number): void {
    if (this.#attributes.includes(attribute)) return
    this.#attributes = [attribute, ...this.#attributes].slice(0, REMEMBERED_ATTRIBUTES)
  }

  #checkCards ({ epoch, state }: RiffleMessage): void {
    const { round, key } = this.#context
    const later = this.#inheritedEpoch === undefined || ((epoch - this.#inheritedEpoch) | 0) > 0
    if (!later || state === undefined) return
    if (this.#inheritedEpoch === undefined || round - (this.#firstHeardAt ?? round) < FIRST_ROUNDS) {
      this.#inheritedEpoch = epoch
      return
    }
    for (const attribute of state.hand.attributesOf(key.tie)) {
      if (!this.#attributes.includes(attribute)) this.#warn(`with the attribute ${attribute}`)
    }
  }

  #checkEntries ({ entries }: ShuffleMessage): void {
    const { id, round } = this.#context
    for (const { peer, age } of entries) {
      if (peer.id !== id || age > round - FIRST_ROUNDS) continue
      const foreign = peer.addresses.find(address => !this.#addresses.includes(address))
      if (foreign !== undefined) this.#warn(`at ${foreign}`)
    }
  }

  #warn (evidence: string): void {
    this.#context.warnings.raise(twinWarning(evidence))
  }
}

export function twinWarning (evidence: string): SlicerWarning {
  const message = `this node's id is also in use by another node, ${evidence}, so both are ranked wrongly. `
    + 'Give each machine a key of its own; a key file may have been copied'
  return { code: 'duplicate-id', message }
}
