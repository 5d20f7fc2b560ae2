import { counted, FileFault, quote } from '../cells/fault.ts'
import { cellAt, type Row } from '../cells/table.ts'
import type { Layout } from './layout.ts'
import { nodeOf, type Options, type Recording, type Stay, timeCell } from './stays.ts'
import { parseTimes, type Times } from './times.ts'

export const UP = ['up', 'online', 'join']
export const DOWN = ['down', 'offline', 'leave']
const HALF_A_DAY = 43_200

/** Reads a log with a row for each going up or down. A node that first goes down was online from the beginning. */
export function readLog (layout: Layout, options: Options): Recording {
  const { body, pair: [time, event] } = layout
  const meaningOf = eventWords(options)
  const times = parseTimes(body.map(row => timeCell(layout, row, time, options)), options)
  checkNoMidnight(times, body)
  const events = body.map((row, index) => ({ row, at: times.seconds[index], meaning: meaningOf(row, event) }))
  // Events of one instant keep their order, which is backwards in a log that has the newest first.
  const neverRises = events.every(({ at }, index) => index === 0 || at <= events[index - 1].at)
  if (neverRises && events[0].at > events[events.length - 1].at) events.reverse()
  const changes = events.filter(({ meaning }) => meaning !== 'ignore').sort((a, b) => a.at - b.at)
  const stays: Stay[] = []
  const latest = new Map<string, Stay>()
  let repeats = 0
  for (const { row, at, meaning } of changes) {
    const node = nodeOf(layout, row)
    const stay = latest.get(node)
    const isUp = meaning === 'up'
    if (stay !== undefined && isUp === (stay.end === Infinity)) {
      repeats++
    } else if (stay !== undefined && !isUp) {
      stay.end = at
    } else {
      stays.push({ node, row, start: isUp ? at : -Infinity, end: isUp ? Infinity : at })
      latest.set(node, stays[stays.length - 1])
    }
  }
  if (stays.length === 0) throw new FileFault('no node goes up or down')
  const ignored = events.length - changes.length
  const notes = [
    ...ignored === 0 ? [] : [`skipped ${counted(ignored, 'row')} by --ignore`],
    ...repeats === 0 ? [] : [`skipped ${counted(repeats, 'row')} in which a node was already up, or already down`]
  ]
  return { stays, times, notes }
}

function eventWords ({ up, down, ignore = [] }: Options): (row: Row, index: number) => string {
  const pairs = (meaning: string, words: readonly string[]): Array<[string, string]> =>
    words.map(word => [word.toLowerCase(), meaning])
  const given = [...pairs('up', up ?? []), ...pairs('down', down ?? []), ...pairs('ignore', ignore)]
  const meanings = new Map([...pairs('up', up ? [] : UP), ...pairs('down', down ? [] : DOWN), ...given])
  const twice = given.find(([word, meaning]) => meanings.get(word) !== meaning)
  if (twice !== undefined) throw new FileFault(`${quote(twice[0])} is in more than one of --up, --down and --ignore`)
  return (row, index) => {
    const { text, line } = cellAt(row, index)
    const meaning = meanings.get(text.toLowerCase())
    if (meaning !== undefined) return meaning
    throw new FileFault(`say what the event ${quote(text)} means, with --up, --down or --ignore`, line)
  }
}

/** Sorting such a log would put its second day before its first. */
function checkNoMidnight ({ kind, seconds }: Times, rows: readonly Row[]): void {
  const jump = kind === 'hh:mm:ss' ? seconds.findIndex((at, index) => at < seconds[index - 1] - HALF_A_DAY) : -1
  if (jump < 0) return
  const advice = 'if the log passes midnight, give dates, and otherwise sort it by time'
  throw new FileFault(`the time goes back by over 12 hours; ${advice}`, rows[jump].line)
}
