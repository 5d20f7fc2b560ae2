import type { SliceSpec } from '../api/slicer.ts'
import { Hand, HAND_SIZE } from '../model/hand.ts'
import { MAX_DESCRIPTION } from '../model/limits.ts'
import type { RiffleMessage } from '../model/messages.ts'
import type { RiffleState } from '../model/riffle-state.ts'
import { checkSlices, textOfSpecs } from '../model/slice-specs.ts'
import { MAX_SUMMARY_KEYS, type Summary } from '../model/summary.ts'
import { stepsOf } from './attribute-steps.ts'
import { readBest, writeBest } from './best.ts'
import { packCards, packSamples, packTickets, unpackCards, unpackSamples, unpackTickets } from './cards.ts'
import { ensure, finite } from './invalid-frame.ts'
import type * as proto from './slicing.ts'

type SliceFields = Pick<proto.Riffle, 'equalSlices' | 'slices' | 'slicesJson'>

const NO_BYTES = new Uint8Array(0)
const NO_SPEC: proto.SliceSpec = { name: '', share: 0, count: 0, dialable: false }

export function writeRiffle (message: RiffleMessage): proto.Riffle {
  const { epoch, attribute, state, floatSteps = false, restingOn = 0, growth = 0, wantsSummary = false } = message
  const { summary, digest = 0, best, slices, dissent = 0 } = message
  const steps = stepsOf(floatSteps)
  return {
    epoch,
    attribute,
    hand: state ? packCards(state.hand.cards, steps) : NO_BYTES,
    spread: state?.spread ?? 0,
    tickets: state ? packTickets(state.tickets) : NO_BYTES,
    samples: state ? packSamples(state.samples, steps) : NO_BYTES,
    floatSteps,
    restingOn,
    growth,
    wantsSummary,
    summary: summary && writeSummary(summary),
    digest,
    best: best && writeBest(best),
    ...writeSlices(slices),
    dissent
  }
}

export function readRiffle (riffle: proto.Riffle): Omit<RiffleMessage, 'reply' | 'id' | 'link'> {
  ensure(Number.isFinite(riffle.growth), 'the growth is not finite')
  return {
    channel: 'riffle',
    epoch: riffle.epoch,
    attribute: finite(riffle.attribute),
    state: readState(riffle),
    floatSteps: riffle.floatSteps || undefined,
    restingOn: riffle.restingOn || undefined,
    growth: riffle.growth || undefined,
    wantsSummary: riffle.wantsSummary || undefined,
    summary: riffle.summary && readSummary(riffle.summary),
    digest: riffle.digest || undefined,
    best: riffle.best && readBest(riffle.best),
    slices: readSlices(riffle),
    dissent: riffle.dissent || undefined
  }
}

function readState ({ hand, spread, tickets, samples, floatSteps }: proto.Riffle): RiffleState | undefined {
  if (hand.length === 0) return undefined
  ensure(spread >= 0 && spread <= 1, 'the spread is not from 0 to 1')
  const steps = stepsOf(floatSteps)
  const cards = unpackCards(hand, HAND_SIZE, steps)
  return { hand: Hand.of(cards), spread, tickets: unpackTickets(tickets), samples: unpackSamples(samples, steps) }
}

function writeSummary ({ keys, exact, size, highest = [] }: Summary): proto.Summary {
  const sample = { keys: packCards(keys, stepsOf(true)), count: keys.length, size: exact ? 0 : size }
  return { ...sample, highest: packCards(highest, stepsOf(true)), highestCount: highest.length }
}

function readSummary ({ keys, count, size, highest, highestCount }: proto.Summary): Summary {
  ensure(count >= 1 && count <= MAX_SUMMARY_KEYS, `a summary does not have 1 to ${MAX_SUMMARY_KEYS} keys`)
  ensure(highestCount <= MAX_SUMMARY_KEYS, `a summary has over ${MAX_SUMMARY_KEYS} highest keys`)
  const summary = { keys: unpackCards(keys, count, stepsOf(true)), exact: size === 0, size: size || count }
  return highestCount === 0 ? summary : { ...summary, highest: unpackCards(highest, highestCount, stepsOf(true)) }
}

/** An observer of an earlier revision would misread a slice with further terms, so it is told of none. */
function writeSlices (slices: RiffleMessage['slices'] = 0): SliceFields {
  const none = { equalSlices: 0, slices: [], slicesJson: '' }
  if (typeof slices === 'number') return { ...none, equalSlices: slices }
  const plain = slices.every(spec => Object.keys(spec).every(key => key in NO_SPEC))
  if (plain) return { ...none, slices: slices.map(spec => ({ ...NO_SPEC, ...spec })) }
  return { ...none, slicesJson: textOfSpecs(slices) }
}

function readSlices ({ equalSlices, slices, slicesJson }: proto.Riffle): number | SliceSpec[] | undefined {
  if (equalSlices === 0 && slices.length === 0 && slicesJson === '') return undefined
  ensure(slicesJson.length <= MAX_DESCRIPTION, 'the slices are too long')
  const option = slicesJson === '' ? equalSlices || slices.map(readSpec) : JSON.parse(slicesJson) as SliceSpec[]
  checkSlices(option)
  return option
}

function readSpec ({ name, share, count, dialable }: proto.SliceSpec): SliceSpec {
  return count > 0 ? { name, count, ...dialable && { dialable } } : { name, share }
}
