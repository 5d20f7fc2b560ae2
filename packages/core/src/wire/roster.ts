import { MAX_MARKS, PAGE } from '../model/limits.ts'
import { NARROW, type RosterMessage, type Scope } from '../model/messages.ts'
import { type Doubt, makeNote, MARK_BYTES, type Note } from '../model/note.ts'
import { fitForNote } from '../model/stance.ts'
import { checkedAddresses, checkedId, checkedSignature, ensure, finite } from './invalid-frame.ts'
import { readLabels, writeLabels } from './labels.ts'
import type * as proto from './slicing.ts'

type Bytes = Uint8Array<ArrayBuffer>

export function writeRoster (message: RosterMessage): proto.Roster {
  const { scope, digest = 0, drift = 0, older = 0, starved = false, roll = false, inventory = false } = message
  const { buried = false, marks = [], wants = [], notes = [], doubts = [] } = message
  const lists = { marks: packMarks(marks), wants: packMarks(wants), notes: notes.map(writeNote) }
  return { scope, digest, drift, older, starved, roll, inventory, buried, ...lists, doubts: doubts.map(writeDoubt) }
}

export function readRoster (roster: proto.Roster): Omit<RosterMessage, 'reply' | 'id' | 'link'> {
  ensure(roster.scope <= NARROW, 'unknown scope')
  return {
    channel: 'roster',
    scope: roster.scope as Scope,
    digest: roster.digest || undefined,
    drift: finite(roster.drift) || undefined,
    older: roster.older || undefined,
    starved: roster.starved || undefined,
    roll: roster.roll || undefined,
    buried: roster.buried || undefined,
    inventory: roster.inventory || undefined,
    marks: unlessEmpty(unpackMarks(roster.marks, MAX_MARKS)),
    wants: unlessEmpty(unpackMarks(roster.wants, PAGE)),
    notes: unlessEmpty(roster.notes.map(readNote)),
    doubts: unlessEmpty(roster.doubts.map(readDoubt))
  }
}

export function writeNote (note: Note): proto.Note {
  const { id, version, gone, attribute, growth, watcher, labels } = note
  const lists = { addresses: note.addresses as string[], labels: writeLabels(labels ?? {}) }
  const signature = note.signature as Bytes
  return { id, version, gone, attribute, growth, watcher, ...lists, longLabels: labels === undefined, signature }
}

function readNote (note: proto.Note): Note {
  const labels = readLabels(note.labels)
  ensure(fitForNote(labels), 'the labels of a note are too long')
  return makeNote({
    id: checkedId(note.id),
    version: checkedVersion(note.version),
    gone: note.gone,
    attribute: finite(note.attribute),
    growth: finite(note.growth),
    addresses: checkedAddresses(note.addresses),
    labels: note.longLabels ? undefined : labels,
    watcher: note.watcher
  }, checkedSignature(note.signature))
}

function writeDoubt ({ mark, version, accuser, signature }: Doubt): proto.Doubt {
  return { mark: packMarks([mark]), version, accuser, signature: signature as Bytes }
}

function readDoubt ({ mark, version, accuser, signature }: proto.Doubt): Doubt {
  ensure(mark.length === MARK_BYTES, 'a doubt does not have one mark')
  const signed = { accuser: checkedId(accuser), signature: checkedSignature(signature) }
  return { mark: unpackMarks(mark, 1)[0], version: checkedVersion(version), ...signed }
}

function checkedVersion (version: number): number {
  ensure(Number.isSafeInteger(version) && version > 0, 'a version is not a whole number above 0')
  return version
}

function packMarks (marks: readonly number[]): Bytes {
  const view = new DataView(new ArrayBuffer(MARK_BYTES * marks.length))
  marks.forEach((mark, i) => {
    view.setUint32(MARK_BYTES * i, mark >>> 0, true)
    view.setUint16(MARK_BYTES * i + 4, Math.floor(mark / 2 ** 32), true)
  })
  return new Uint8Array(view.buffer)
}

function unpackMarks (bytes: Uint8Array, most: number): number[] {
  const length = bytes.length / MARK_BYTES
  ensure(Number.isInteger(length) && length <= most, `a list is not of at most ${most} marks`)
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const markAt = (at: number): number => view.getUint32(at, true) + 2 ** 32 * view.getUint16(at + 4, true)
  return Array.from({ length }, (_, i) => markAt(MARK_BYTES * i))
}

function unlessEmpty<T> (list: T[]): T[] | undefined {
  return list.length === 0 ? undefined : list
}
