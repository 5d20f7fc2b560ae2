import { InvalidOptionError } from '@p2p-slicer/core'
import { checkFinite } from '@p2p-slicer/core/internal/simulator'
import type { TraceRow } from './api.ts'

const MAX_ROWS = 1_000_000

/** One time that a node is online, from the start of round `first` to the end of round `last`. */
export interface Stay {
  readonly node: TraceRow['node']
  readonly first: number
  readonly last: number
  readonly attribute: number | undefined
}

/** Who is online in which round. Round 1 is the second in which the earliest row starts. */
export class Trace {
  readonly rows: number
  readonly rounds: number
  /** The most nodes that are online at once. */
  readonly peak: number
  /** Whether those who were online at the end of the recording have `Infinity` as their end. */
  readonly #marksStayers: boolean
  readonly #arrivals = new Map<number, Stay[]>()
  readonly #departures = new Map<number, Stay[]>()

  constructor (rows: readonly TraceRow[]) {
    checkRows(rows)
    const origin = rows.reduce((earliest, { start }) => Math.min(earliest, start), Infinity)
    const stays = rows
      .map(({ node, start, end, attribute }) =>
        ({ node, first: Math.round(start - origin) + 1, last: Math.round(end - origin), attribute }))
      .filter(({ first, last }) => last >= first)
    for (const stay of stays) {
      append(this.#arrivals, stay.first, stay)
      append(this.#departures, stay.last + 1, stay)
    }
    this.rows = rows.length
    this.rounds = stays.reduce((latest, { first, last }) => Math.max(latest, last === Infinity ? first : last), 0)
    this.#marksStayers = this.#departures.delete(Infinity)
    if (this.rounds === 0) throw new InvalidOptionError('trace', 'rows of which one lasts a second or more', rows)
    this.peak = this.#countPeak()
  }

  arrivalsAt (round: number): readonly Stay[] {
    return this.#arrivals.get(round) ?? []
  }

  /** Unless the trace marks those who stay, its last rows end only because the recording did, so nobody leaves. */
  departuresAt (round: number): readonly Stay[] {
    return round > this.rounds && !this.#marksStayers ? [] : this.#departures.get(round) ?? []
  }

  #countPeak (): number {
    const rounds = new Set([...this.#arrivals.keys(), ...this.#departures.keys()])
    let online = 0
    let peak = 0
    for (const round of [...rounds].sort((a, b) => a - b)) {
      online += this.arrivalsAt(round).length - this.departuresAt(round).length
      peak = Math.max(peak, online)
    }
    return peak
  }
}

function append<K, V> (lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key)
  if (list === undefined) lists.set(key, [value])
  else list.push(value)
}

function checkRows (rows: readonly TraceRow[]): void {
  if (!Array.isArray(rows) || rows.length === 0 || rows.length > MAX_ROWS) {
    throw new InvalidOptionError('trace', `a list of 1 to ${MAX_ROWS} { node, start, end }`, rows)
  }
  const byNode = new Map<TraceRow['node'], number[]>()
  for (let index = 0; index < rows.length; index++) {
    checkRow(`trace[${index}]`, rows[index])
    append(byNode, rows[index].node, index)
  }
  for (const indices of byNode.values()) checkOverlap(rows, indices)
}

function checkRow (name: string, row: TraceRow | undefined): void {
  if (typeof row?.node !== 'string' && typeof row?.node !== 'number') {
    throw new InvalidOptionError(`${name}.node`, 'a string or a number', row?.node)
  }
  const start = checkFinite(`${name}.start`, row.start)
  const end = row.end === Infinity ? Infinity : checkFinite(`${name}.end`, row.end)
  if (end < start) throw new InvalidOptionError(`${name}.end`, `no earlier than its start, ${start}`, end)
  if (row.attribute !== undefined) checkFinite(`${name}.attribute`, row.attribute)
}

/** @param indices - the rows of one node */
function checkOverlap (rows: readonly TraceRow[], indices: number[]): void {
  indices.sort((a, b) => rows[a].start - rows[b].start || rows[a].end - rows[b].end)
  for (let i = 1; i < indices.length; i++) {
    const { end } = rows[indices[i - 1]]
    const { start } = rows[indices[i]]
    if (start >= end) continue
    const accepts = `no earlier than ${end}, as it would overlap trace[${indices[i - 1]}] of the same node`
    throw new InvalidOptionError(`trace[${indices[i]}].start`, accepts, start)
  }
}
