import type { Aim, Forgery } from '../api.ts'
import { falseDoubts, gag, needle, scatteredDoubts } from './roster/false-doubts.ts'
import { endlessRolls, falseDrift, falseScopes, poseAsOlder } from './roster/false-headers.ts'
import { linger, standFalsely } from './roster/false-stances.ts'
import { flicker, flood, twoFaces } from './roster/own-notes.ts'
import { replay } from './roster/replay.ts'
import type { TrickMaker } from './roster/trick.ts'
import { withhold } from './roster/withhold.ts'

/** What a liar does under one value of `forgery`. In all else it is honest. */
export interface Tactic {
  readonly riffle?: RiffleTactic
  readonly roster?: readonly TrickMaker[]
}

/** How a liar attacks riffle. */
export interface RiffleTactic {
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

/** So few that a census of them nearly agrees with the forged hands. */
const FEW_PHANTOMS = 5
const MANY_PHANTOMS = 2 ** 30

const NOTHING: RiffleTactic = {
  phantoms: 0, samples: false, size: undefined, epochs: undefined, meddles: false, bursts: false, subtle: false
}
const ALL: RiffleTactic = {
  ...NOTHING, phantoms: FEW_PHANTOMS, samples: true, size: 'tiny', epochs: 'hurries', meddles: true
}

export const TACTICS: Record<Forgery, Tactic> = {
  hands: { riffle: { ...NOTHING, phantoms: FEW_PHANTOMS } },
  samples: { riffle: { ...NOTHING, samples: true } },
  all: { riffle: ALL },
  census: { riffle: { ...ALL, phantoms: MANY_PHANTOMS } },
  sleep: { riffle: { ...ALL, size: 'huge', epochs: 'lulls', subtle: true } },
  bursts: { riffle: { ...ALL, bursts: true } },
  subtle: { riffle: { ...ALL, subtle: true } },
  doubts: { roster: [falseDoubts] },
  scatter: { roster: [scatteredDoubts] },
  gag: { roster: [gag] },
  needle: { roster: [needle] },
  withhold: { roster: [withhold] },
  stall: { roster: [falseDoubts, withhold] },
  replay: { roster: [replay] },
  flood: { roster: [flood] },
  flicker: { roster: [flicker] },
  equivocate: { roster: [twoFaces] },
  rolls: { roster: [endlessRolls] },
  scopes: { roster: [falseScopes] },
  drift: { roster: [falseDrift] },
  older: { riffle: ALL, roster: [poseAsOlder] },
  stand: { roster: [standFalsely] },
  linger: { roster: [linger] }
}

/** The first of each is the default. */
export const FORGERIES = Object.keys(TACTICS) as readonly Forgery[]
export const AIMS: readonly Aim[] = ['low', 'high', 'boundary']

/** Only an attack on riffle has keys or samples to put somewhere. */
export function takesAim (forgery: Forgery): boolean {
  return TACTICS[forgery].riffle !== undefined
}
