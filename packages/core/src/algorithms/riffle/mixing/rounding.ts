import type { Hand } from '../../../model/hand.ts'
import { toShortFloat } from '../../../model/short-float.ts'

/** Another attribute this near, as a share of the node's own, shows that a short float may be too coarse. */
const NEARBY = 2 ** -13
/** Cards that may share a node's rounded attribute for it to round, and for some of its equals to do so. */
const ROUNDS_UP_TO = 1
const EQUALS_ROUND_UP_TO = 3

export interface Rounding {
  /** What to put on the cards. */
  readonly attribute: number
  /** The other form, in which nodes with the very same attribute may have dealt it. */
  readonly alias: number | undefined
}

/**
 * A card with a short float is about half as long on the wire. A node rounds its attribute so where the last hand of
 * a large network shows that no rank could tell the difference.
 */
export function roundForCards (attribute: number, lastHand: Hand | undefined): Rounding {
  const rounded = toShortFloat(attribute)
  const exact = { attribute, alias: undefined }
  if (lastHand === undefined || rounded === attribute) return exact
  const reach = NEARBY * Math.abs(attribute)
  const nearby = lastHand.cards.map(card => card.attribute).filter(other => Math.abs(other - attribute) < reach)
  const onlyEquals = nearby.every(other => other === attribute || other === rounded)
  if (!onlyEquals || nearby.length > EQUALS_ROUND_UP_TO) return exact
  return nearby.length <= ROUNDS_UP_TO ? { attribute: rounded, alias: attribute } : { attribute, alias: rounded }
}
