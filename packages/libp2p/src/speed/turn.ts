import type { Host } from '../host/components.ts'

/** A node is in one measurement at a time, as sender or receiver, since two would share its link and both read low. */
export interface Turn {
  taken: boolean
}

const turns = new WeakMap<Host['registrar'], Turn>()

/** All slicers of a node have the same. */
export function turnOf ({ registrar }: Host): Turn {
  const turn = turns.get(registrar) ?? { taken: false }
  turns.set(registrar, turn)
  return turn
}
