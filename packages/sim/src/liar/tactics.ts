import type { Aim, Forgery } from '../api.ts'

export const FORGERIES: readonly Forgery[] = ['hands', 'samples', 'all', 'census', 'sleep', 'bursts', 'subtle']
export const AIMS: readonly Aim[] = ['low', 'high', 'boundary']

/** What a liar does under one value of `forgery`. */
export interface Tactic {
  /** How many invented nodes its forged cards belong to. With 0 it leaves hands alone. */
  readonly phantoms: number
  readonly samples: boolean
  /** The size that it talks the network into, if any. */
  readonly size: 'tiny' | 'huge' | undefined
  /** Whether it starts epochs early and wakes the network, or else tells its callers that it rests. */
  readonly epochs: 'hurries' | 'lulls' | undefined
  /** Whether it keeps every link that it can get, spreads its address, and lies to newcomers and about growth. */
  readonly meddles: boolean
  /** Whether it saves its greed for the first rounds of an epoch, when a call weighs most. */
  readonly bursts: boolean
  /** Whether it forges so little for those who call it that they do not suspect it. */
  readonly subtle: boolean
}

/** So few that a census of them nearly agrees with the forged hands. Four and six do less harm. */
const FEW_PHANTOMS = 5
const MANY_PHANTOMS = 2 ** 30

const NOTHING: Tactic = {
  phantoms: 0, samples: false, size: undefined, epochs: undefined, meddles: false, bursts: false, subtle: false
}
const ALL: Tactic = {
  ...NOTHING, phantoms: FEW_PHANTOMS, samples: true, size: 'tiny', epochs: 'hurries', meddles: true
}

export const TACTICS: Record<Forgery, Tactic> = {
  hands: { ...NOTHING, phantoms: FEW_PHANTOMS },
  samples: { ...NOTHING, samples: true },
  all: ALL,
  census: { ...ALL, phantoms: MANY_PHANTOMS },
  sleep: { ...ALL, size: 'huge', epochs: 'lulls', subtle: true },
  bursts: { ...ALL, bursts: true },
  subtle: { ...ALL, subtle: true }
}
