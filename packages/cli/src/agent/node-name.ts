// An agent's name travels as its label `node`.
import { hostname } from 'node:os'
import { InvalidOptionError, type Labels } from '@p2p-slicer/core'
import { InvalidArgumentError } from 'commander'

const MAX_LABELS = 16
const MAX_NAME_LENGTH = 64
/** The bytes of labels that a note holds, and those that leave it room to tell of a role. */
const NOTE_BYTES = 256
const BYTES_BESIDE_A_ROLE = 192

export function checkNodeName (text: string): string {
  if (text.trim() !== '' && text.length <= MAX_NAME_LENGTH) return text
  throw new InvalidArgumentError(`It must have 1 to ${MAX_NAME_LENGTH} characters.`)
}

/** The user's labels come first: the host's name is left out where it would cost them their place in a note. */
export function withName (labels: Labels, name: string | undefined): Labels {
  // What is no object of labels is left for the slicer to refuse.
  if (Object.prototype.toString.call(labels) !== '[object Object]' || Object.hasOwn(labels, 'node')) return labels
  const named = { ...labels, node: name ?? hostname().slice(0, MAX_NAME_LENGTH) }
  const count = Object.keys(labels).length
  if (name === undefined) return count < MAX_LABELS && roomOf(named) === roomOf(labels) ? named : labels
  if (count < MAX_LABELS) return named
  throw new InvalidOptionError('the number of labels', `at most ${MAX_LABELS - 1} beside --node-name`, count)
}

function roomOf (labels: Labels): 'ample' | 'tight' | 'none' {
  const entries = Object.entries(labels)
  const bytes = Buffer.byteLength(entries.flat().join(' '))
  if (bytes > NOTE_BYTES) return 'none'
  return entries.length < MAX_LABELS && bytes <= BYTES_BESIDE_A_ROLE ? 'ample' : 'tight'
}
