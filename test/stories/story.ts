import { pick } from '@p2p-slicer/core/internal/simulator'
import type { SliceSpec } from '@p2p-slicer/core'
import { seededRandom } from '../../packages/sim/dist/random.js'

export type Slices = number | readonly SliceSpec[]

/** `who` is a number in [0, 1) that picks among the nodes of the moment, so that any event can be left out. */
export type Event =
  | { kind: 'join', attribute: number, dialable: boolean }
  | { kind: 'leave' | 'crash' | 'silent crash' | 'restart' | 'return', who: number }
  | { kind: 'mass crash' | 'split', who: number, share: number }
  | { kind: 'attribute', who: number, attribute: number }
  | { kind: 'trade', who: number }
  | { kind: 'slices', slices: Slices }
  | { kind: 'loss', loss: number }
  | { kind: 'delay', latency: number }
  | { kind: 'heal' }

/** All that happens to one network. It begins with one seed, which every later node knows. */
export interface Story {
  readonly seed: number
  readonly slices: Slices
  readonly latency: number
  /** Each event, and the rounds that pass after it. */
  readonly steps: ReadonlyArray<Event & { then: number }>
}

const SLICES: Slices[] = [
  2, 3, 4, 10, [{}, { count: 1 }], [{}, { count: 3 }], [{}, { share: 0.3 }, { count: 2 }, { count: 1 }],
  [{}, { count: 2, dialable: true }]
]
const LATENCIES = [0.01, 0.1, 0.1, 0.25, 0.4]
const LOSSES = [0, 0.02, 0.1, 0.3]
/** Events come at once, in each other's wake, or far apart. */
const GAPS = [0, 0, 1, 1, 2, 3, 5, 8, 20, 45]
const KINDS: ReadonlyArray<Event['kind']> = [
  'join', 'join', 'join', 'leave', 'leave', 'crash', 'silent crash', 'silent crash', 'restart', 'return', 'mass crash',
  'attribute', 'attribute', 'trade', 'slices', 'loss', 'delay', 'split', 'heal'
]
const MOST_FIRST_NODES = 30
const MOST_EVENTS = 14

export function storyOf (seed: number): Story {
  const random = seededRandom(seed)
  const one = <T>(items: readonly T[]): T => pick(items, random) as T
  const dialOnly = one([0, 0, 0.3, 0.7])
  // Few values make many ties.
  const values = one([3, 50, 1e6])
  const attribute = (): number => Math.floor(values * random())
  const eventOf = (kind: Event['kind']): Event => {
    switch (kind) {
      case 'join': return { kind, attribute: attribute(), dialable: random() >= dialOnly }
      case 'attribute': return { kind, who: random(), attribute: attribute() }
      case 'mass crash': case 'split': return { kind, who: random(), share: one([0.1, 0.25, 0.5, 0.75]) }
      case 'slices': return { kind, slices: one(SLICES) }
      case 'loss': return { kind, loss: one(LOSSES) }
      case 'delay': return { kind, latency: one(LATENCIES) }
      case 'heal': return { kind }
      default: return { kind, who: random() }
    }
  }
  const firstNodes = 1 + Math.floor(MOST_FIRST_NODES * random() ** 2)
  const forming = Array.from({ length: firstNodes }, (_, i) =>
    ({ ...eventOf('join'), then: i + 1 < firstNodes ? one([0, 0, 1]) : one(GAPS) }))
  const length = 1 + Math.floor(MOST_EVENTS * random())
  const events = Array.from({ length }, () => ({ ...eventOf(one(KINDS)), then: one(GAPS) }))
  return { seed, slices: one(SLICES), latency: one(LATENCIES), steps: [...forming, ...events] }
}
