import { type Hand, HAND_SIZE } from '../../../model/hand.ts'
import type { Key } from '../../../model/key.ts'

/** Beyond this, an epoch's hands no longer show a node every key. */
export const MAX_CENSUS = 320

/** The distinct keys seen in one epoch. In a small network that is all of them, so ranks are exact even under loss. */
export class Census {
  /** In ascending order. Undefined once there are too many. */
  keys: readonly Key[] | undefined
  /** Hands in a row that brought no new key. */
  quiet = 0

  constructor (own: Key) {
    this.keys = [own]
  }

  add (hand: Hand): void {
    if (this.keys === undefined) return
    if (holdsAll(this.keys, hand)) {
      this.quiet++
      return
    }
    const keys = union(this.keys, hand)
    this.quiet = 0
    this.keys = keys.length > MAX_CENSUS ? undefined : keys
  }
}

function holdsAll (known: readonly Key[], hand: Hand): boolean {
  let next = 0
  for (let place = 0; place < HAND_SIZE; place++) {
    while (next < known.length && hand.compare(place, known[next]) > 0) next++
    if (next === known.length || hand.compare(place, known[next]) !== 0) return false
  }
  return true
}

function union (known: readonly Key[], hand: Hand): Key[] {
  const keys: Key[] = []
  let next = 0
  for (let place = 0; place < HAND_SIZE; place++) {
    while (next < known.length && hand.compare(place, known[next]) >= 0) keys.push(known[next++])
    const isNew = keys.length === 0 || hand.compare(place, keys[keys.length - 1]) > 0
    if (isNew) keys.push(hand.key(place))
  }
  return keys.concat(known.slice(next))
}
