import { NARROW, REVISION_WITHOUT_ROSTER, type RosterMessage, WHOLE } from '@p2p-slicer/core/internal/simulator'
import type { Means, Trick } from './trick.ts'

/** One makes all attributes equal once it is taken off. The other only puts those who take it below the rest. */
const DRIFTS = [1e300, 1e9]
/** More rounds than a node believes. */
const LONG_STAY = 1000
/** Rounds for which it keeps to one scope. Neighbours that are outvoted give in within these. */
const SCOPE_ROUNDS = 5

export function endlessRolls (means: Means): Trick {
  return inHeartbeats(means, () => ({ roll: true }))
}

/** The drift of a roster that is still forming would not be heard. */
export function falseDrift (means: Means): Trick {
  return inHeartbeats(means, () => ({ drift: DRIFTS[means.round % DRIFTS.length], scope: WHOLE }))
}

export function falseScopes (means: Means): Trick {
  return {
    tick: () => { beatToAll(means) },
    stamp: () => ({ scope: Math.floor(means.round / SCOPE_ROUNDS) % 2 === 0 ? NARROW : WHOLE })
  }
}

/** Tells all links that it has met an older node, and one of them that it is one. */
export function poseAsOlder (means: Means): Trick {
  return {
    ...inHeartbeats(means, () => ({ older: LONG_STAY })),
    tick: () => {
      beatToAll(means)
      for (const link of means.links.slice(-1)) means.send(link, { revision: REVISION_WITHOUT_ROSTER })
    }
  }
}

function inHeartbeats (means: Means, lie: () => Partial<RosterMessage>): Trick {
  return {
    tick: () => { beatToAll(means) },
    stamp: ({ id }) => id === 0 ? {} : lie()
  }
}

function beatToAll (means: Means): void {
  for (const link of means.links) means.heartbeat(link)
}
