import type { Labels, LabelValue } from '../api/slicer.ts'
import type { Peer } from '../api/transport.ts'
import { hashText, type Key, scramble } from './key.ts'
import { bitsOf } from './signing.ts'
import { readNoteLabels, type Stance } from './stance.ts'

export const MARK_BYTES = 6

/** What a node says of itself to the whole network. */
export interface Statement extends Peer {
  /** Of two notes of one node, the higher version stands. */
  readonly version: number
  /** Whether this is the node's farewell. */
  readonly gone: boolean
  /** Less the drift that all attributes share. */
  readonly attribute: number
  /** By how much the attribute changes in a round, where that is steady. */
  readonly growth: number
  /** As they are signed, with the stance among them. Undefined where they are too long. */
  readonly labels: Labels | undefined
  /** The tie of the link that the node sends its heartbeats to. */
  readonly watcher: number
}

/** All that decides which slice a node is in. */
export interface Entrant extends Peer, Key {
  /** The application's labels. Undefined where they are too long for a note. */
  readonly facts: Labels | undefined
  readonly stance: Stance
}

/** A signed statement. Nobody else can make or change it. */
export interface Note extends Statement, Entrant {
  /** The statement as it is signed. */
  readonly text: string
  /** Empty where the transport cannot sign. */
  readonly signature: Uint8Array
  /** An even number that names the note. The next odd one names a doubt about it. */
  readonly mark: number
}

/** A node's signed word that the author of a note does not answer. */
export interface Doubt {
  /** That of the note. */
  readonly mark: number
  /** The version that the author must outbid. */
  readonly version: number
  readonly accuser: string
  readonly signature: Uint8Array
}

export function makeNote (statement: Statement, signature: Uint8Array): Note {
  const { id, addresses, version, gone, attribute, growth, labels, watcher } = statement
  const text = textOf(statement)
  const mark = markOf(text, signature)
  const { facts, stance } = readNoteLabels(labels)
  const tie = hashText(id)
  return { id, addresses, version, gone, attribute, growth, labels, watcher, facts, stance, tie, text, signature, mark }
}

/** No part can hold a line break, so no two statements have the same text. */
export function textOf ({ id, version, gone, attribute, growth, watcher, labels, addresses }: Statement): string {
  const labelled = labels === undefined ? 'long' : Object.entries(labels).map(labelText).sort().join(' ')
  return [id, version, Number(gone), bitsOf(attribute), bitsOf(growth), watcher, labelled, ...addresses].join('\n')
}

/** What the author of a note signs, in the slicing of that name. */
export function signedNote (name: string, text: string): string {
  return `p2p-slicer note\n${name}\n${text}`
}

export function signedDoubt (name: string, { mark, version }: Pick<Doubt, 'mark' | 'version'>): string {
  return `p2p-slicer doubt\n${name}\n${mark}\n${version}`
}

/** Whether a note stands above another of its author. All nodes must keep the same of any two. */
export function outbids (note: Note, other: Pick<Note, 'version' | 'gone' | 'mark'>): boolean {
  if (note.version !== other.version) return note.version > other.version
  return note.gone === other.gone ? note.mark > other.mark : note.gone
}

export function doubtMarkOf (noteMark: number): number {
  return noteMark + 1
}

export function namesDoubt (mark: number): boolean {
  return (mark & 1) === 1
}

function labelText ([key, value]: [string, LabelValue]): string {
  if (typeof value === 'boolean') return `${key}=${value}`
  if (typeof value === 'number') return `${key}=n${bitsOf(value)}`
  return `${key}=t${Array.from(new TextEncoder().encode(value), byte => byte.toString(16).padStart(2, '0')).join('')}`
}

/**
 * The hash is not a cryptographic one. It covers the signature, which nobody can foresee and no liar can choose, so
 * matching another node's mark takes some 2⁴⁷ signatures, in the second before that note has spread.
 */
function markOf (text: string, signature: Uint8Array): number {
  let low = 1
  let high = 2
  const mix = (byte: number): void => {
    low = scramble(low ^ byte)
    high = scramble(high + low)
  }
  for (let i = 0; i < text.length; i++) mix(text.charCodeAt(i))
  for (const byte of signature) mix(byte)
  return (low >>> 16) * 2 ** 32 + 2 * (high >>> 1)
}
