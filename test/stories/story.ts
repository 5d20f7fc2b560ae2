import { pick } from '@p2p-slicer/core/internal/simulator'
import type { Labels, SliceSpec } from '@p2p-slicer/core'
import { seededRandom } from '../../packages/sim/dist/random.js'
import type { Script } from './crew.ts'

export type Slices = number | readonly SliceSpec[]

/** `who` is a number in [0, 1) that picks among the nodes of the moment, so that any event can be left out. */
export type Event =
  | { kind: 'join', attribute: number, dialable: boolean, labels?: Labels }
  | { kind: 'leave' | 'crash' | 'silent crash' | 'restart' | 'return' | 'drain' | 'undrain' | 'fail', who: number }
  | { kind: 'quick restarts', who: number, times: number }
  | { kind: 'labels', who: number, labels: Labels }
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
  /** Where the nodes run a role. */
  readonly script?: Script
  /** Each event, and the rounds that pass after it. */
  readonly steps: ReadonlyArray<Event & { then: number }>
}

const SLICES: Slices[] = [
  2, 3, 4, 10, [{}, { count: 1 }], [{}, { count: 3 }], [{}, { share: 0.3 }, { count: 2 }, { count: 1 }],
  [{}, { count: 2, dialable: true }], [{}, { count: 1, lead: Infinity }], [{}, { count: 2, lead: 0.1, delay: 5000 }],
  [{}, { count: 1, lead: Infinity, quorum: 2 }], [{}, { count: 2, quorum: 3 }],
  [{}, { count: 2, where: { gpu: true } }], [{}, { count: 1, per: 'zone' }],
  [{}, { count: 2, lead: 0.5 }, { count: 1, per: 'zone', delay: 3000 }],
  [{}, { share: 0.1, min: 2 }], [{}, { shareOfTotal: 0.5 }], [{}, { total: 100 }]
]
const LATENCIES = [0.01, 0.1, 0.1, 0.25, 0.4]
const LOSSES = [0, 0.02, 0.1, 0.3]
/** Events come at once, in each other's wake, or far apart. */
const GAPS = [0, 0, 1, 1, 2, 3, 5, 8, 20, 45]
const KINDS: ReadonlyArray<Event['kind']> = [
  'join', 'join', 'join', 'leave', 'leave', 'crash', 'silent crash', 'silent crash', 'restart', 'return', 'mass crash',
  'attribute', 'attribute', 'trade', 'slices', 'loss', 'delay', 'split', 'heal',
  'quick restarts', 'labels', 'labels', 'drain', 'drain', 'undrain', 'fail'
]
/** The rounds that a start or a clean-up takes. */
const TASKS = [0, 1, 5]
const MOST_FIRST_NODES = 30
const MOST_EVENTS = 14

export function storyOf (seed: number): Story {
  const random = seededRandom(seed)
  const one = <T>(items: readonly T[]): T => pick(items, random) as T
  const dialOnly = one([0, 0, 0.3, 0.7])
  // Few values make many ties.
  const values = one([3, 50, 1e6])
  const attribute = (): number => Math.floor(values * random())
  const labels = (): Labels => ({ gpu: random() < 0.5, ...random() < 0.9 && { zone: one(['a', 'b', 'c']) } })
  const eventOf = (kind: Event['kind']): Event => {
    switch (kind) {
      case 'join': return { kind, attribute: attribute(), dialable: random() >= dialOnly, labels: labels() }
      case 'labels': return { kind, who: random(), labels: labels() }
      case 'quick restarts': return { kind, who: random(), times: one([2, 5, 12]) }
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
  const handOver = one(['stop-first', 'stop-first', 'start-first'] as const)
  const script: Script = { handOver, start: one(TASKS), cleanUp: one(TASKS) }
  const role = one([script, script, undefined])
  return { seed, slices: one(SLICES), latency: one(LATENCIES), script: role, steps: [...forming, ...events] }
}
