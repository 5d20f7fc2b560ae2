import type { Key } from '../../../model/key.ts'
import { type RiffleState, type Samples, SAMPLES_PER_HOP } from '../../../model/riffle-state.ts'

export const NO_SAMPLES: Samples = SAMPLES_PER_HOP.map(() => [])

/** Only requests start a key on its way. Every node sends one a round, so all are sampled alike. */
export function offerKey (samples: Samples, key: Key): Samples {
  return samples.with(0, [key])
}

/** A caller can start no key but its own, and cannot leave that out. A reply starts none. */
export function vouchedFor (state: RiffleState, caller: Key | undefined): RiffleState {
  const [offered] = state.samples
  if (offered.at(0)?.tie === caller?.tie) return state
  return { ...state, samples: state.samples.with(0, caller === undefined ? [] : [caller]) }
}

/** Moves received keys one hop on, pushing out the oldest. */
export function relaySamples (mine: Samples, received: Samples): Samples {
  return mine.map((held, hop) => {
    if (hop === 0 || received[hop - 1].length === 0) return held
    return [...received[hop - 1], ...held].slice(0, SAMPLES_PER_HOP[hop])
  })
}
