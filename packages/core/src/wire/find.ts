import { MAX_TEXT_LENGTH } from '../model/labels.ts'
import { MAX_SOUGHT } from '../model/limits.ts'
import type { FindMessage } from '../model/messages.ts'
import { packWords, unpackWords } from './best.ts'
import { readDescriptor, readEntry, writeEntry, writeOwnEntry } from './entries.ts'
import { ensure } from './invalid-frame.ts'
import { readLabels, writeLabels } from './labels.ts'
import type * as proto from './slicing.ts'

export function writeFind (message: FindMessage): proto.Find {
  const { slice, borderline, sender, entries, range, ties = [], highest = false, labels = {}, stance = '' } = message
  return {
    slice: slice + 1,
    borderline,
    sender: sender && writeOwnEntry(sender),
    entries: entries.map(writeEntry),
    lower: range?.lower ?? 0,
    upper: range?.upper ?? 0,
    ties: packWords(ties),
    highest,
    labels: writeLabels(labels),
    stance
  }
}

export function readFind (from: string, find: proto.Find): Omit<FindMessage, 'reply' | 'id'> {
  const { lower, upper } = find
  ensure(lower >= 0 && lower <= upper && upper <= 1, 'the range is not one of ranks')
  ensure(find.stance.length <= MAX_TEXT_LENGTH, 'the stance is too long')
  return {
    channel: 'find',
    slice: find.slice - 1,
    borderline: find.borderline,
    sender: find.sender && readDescriptor(from, find.sender),
    entries: find.entries.map(readEntry),
    range: upper === 0 ? undefined : { lower, upper },
    ties: find.ties.length === 0 ? undefined : unpackWords(find.ties, MAX_SOUGHT),
    highest: find.highest || undefined,
    labels: find.labels.length === 0 ? undefined : readLabels(find.labels),
    stance: find.stance || undefined
  }
}
