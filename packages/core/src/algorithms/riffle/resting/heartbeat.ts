import type { Link, Links } from '../../../membership/links.ts'
import type { Context } from '../../../model/context.ts'
import { HEARTBEAT_ROUNDS } from '../../../model/limits.ts'
import { FIRST_REVISION, GUEST, NO_LINK } from '../../../model/messages.ts'

/** Unanswered heartbeats in a row that end a link. */
const MAX_UNANSWERED = 4
/** While epochs run, a guest calls about every fourth round. */
const GUEST_SILENCE = 10
const OLD_GUEST_SILENCE = 64

/** Chooses the links that a node asks for a sign of life. */
export class Heartbeat {
  readonly #context: Context
  readonly #links: Links

  constructor (context: Context, links: Links) {
    this.#context = context
    this.#links = links
  }

  /** The guests to ask in a round that is spent awake, as they get no turns that would show them to be gone. */
  silentGuests (): Link[] {
    const { round, patience } = this.#context
    if (round % Math.ceil(patience / 2) !== 0) return []
    const silent = this.#links.all.filter(({ role, heardAt }) => role === GUEST && round - heardAt > GUEST_SILENCE)
    // The first revision knows no heartbeat, and may have many links to take in turn.
    const knowsHeartbeats = ({ revision }: Link): boolean => revision > FIRST_REVISION
    const due = silent.filter(link => knowsHeartbeats(link) || round - link.heardAt > OLD_GUEST_SILENCE)
    for (const link of due) this.#count(link)
    return due.filter(knowsHeartbeats)
  }

  /** The links to ask in a round of rest. */
  due (): Link[] {
    const { round, key, patience } = this.#context
    const { all } = this.#links
    const repeats = round % Math.ceil(patience / 2) === 0
    const due = all.filter(link => isUrgent(link, round) || (link.misses > 0 && repeats))
    // The tie keeps nodes that came to rest together from beating together.
    const ownTurn = (round + key.tie) % HEARTBEAT_ROUNDS === 0
    const cutOff = all.every(({ heardAt }) => round - heardAt > HEARTBEAT_ROUNDS)
    const others = ownTurn || cutOff ? all.filter(link => link.misses === 0 && !due.includes(link)) : []
    if (others.length > 0) due.push(others.reduce((a, b) => b.heardAt < a.heardAt ? b : a))
    for (const link of due) this.#count(link)
    return due
  }

  #count (link: Link): void {
    link.checkAt = undefined
    if (link.misses++ >= MAX_UNANSWERED) this.#links.giveUp(link)
  }
}

/** A link that is leaving holds a connection until it is told. */
function isUrgent ({ role, checkAt = Infinity }: Link, round: number): boolean {
  return role === NO_LINK || checkAt <= round
}
