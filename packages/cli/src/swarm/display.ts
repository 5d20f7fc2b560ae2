import { styleText } from 'node:util'
import logUpdate from 'log-update'
import { printable } from '../printable.ts'
import { isRight, type Standing } from './swarm.ts'

const PLAIN_INTERVAL = 10
const MAX_NAME = 14
const MARKS = { right: ['green', '●'], wrong: ['red', '✕'], untold: ['gray', '·'] } as const

type Verdict = keyof typeof MARKS

export interface Display {
  round (round: number, standings: readonly Standing[], changes: number): void
  /** Prints a line that stays. */
  say (line: string): void
}

export function createDisplay (): Display {
  return process.stdout.isTTY && process.env.TERM !== 'dumb' ? liveDisplay() : plainDisplay()
}

function summary (round: number, standings: readonly Standing[], changes: number): string {
  const right = standings.filter(isRight).length
  const resting = standings.filter(standing => standing.resting).length
  const counts = `${right} of ${standings.length} in their true slice, ${changes} slice changes so far`
  return `round ${round}: ${counts}, ${resting} resting`
}

function plainDisplay (): Display {
  let right = -1
  return {
    round (round, standings, changes) {
      const before = right
      right = standings.filter(isRight).length
      if (right !== before || round % PLAIN_INTERVAL === 0) console.log(summary(round, standings, changes))
    },
    say (line) {
      console.log(line)
    }
  }
}

function liveDisplay (): Display {
  let frame = ''
  return {
    round (round, standings, changes) {
      const legend = `${mark('right')} right  ${mark('wrong')} in another slice  ${mark('untold')} no slice yet`
      frame = ['', ...rows(standings), '', legend, summary(round, standings, changes)].join('\n')
      logUpdate(frame)
    },
    say (line) {
      // The last picture stays above the line.
      if (frame !== '') logUpdate.done()
      frame = ''
      console.log(line)
    }
  }
}

/**
 * One row for each true slice, highest first, with a mark for each of its nodes.
 * Rows are joined where the terminal is too short.
 */
function rows (standings: readonly Standing[]): string[] {
  const { columns, rows: height } = process.stdout
  const slices = [...new Set(standings.map(({ truth }) => truth))].sort((a, b) => b.index - a.index)
  const perRow = Math.ceil(slices.length / Math.max(1, (height || 24) - 7))
  return Array.from({ length: Math.ceil(slices.length / perRow) }, (_, row) => {
    const shown = slices.slice(row * perRow, (row + 1) * perRow)
    const members = standings.filter(({ truth }) => shown.includes(truth))
    const name = printable(shown[0].name).slice(0, MAX_NAME - 2) + (shown.length > 1 ? ' …' : '')
    const range = `${short(members[0].attribute)} to ${short(members[members.length - 1].attribute)}`
    const label = `${name.padEnd(MAX_NAME)} ${range.padStart(20)}  `
    const room = Math.max(1, (columns || 80) - label.length - 2)
    const marks = members.slice(0, room).map(member => mark(verdictOn(member)))
    return label + marks.join('') + (members.length > room ? '…' : '')
  })
}

function verdictOn (standing: Standing): Verdict {
  if (standing.told === undefined) return 'untold'
  return isRight(standing) ? 'right' : 'wrong'
}

function mark (verdict: Verdict): string {
  const [colour, symbol] = MARKS[verdict]
  return process.stdout.hasColors() ? styleText(colour, symbol) : symbol
}

function short (attribute: number): string {
  return Math.abs(attribute) >= 1e8 ? attribute.toExponential(2) : String(Number(attribute.toPrecision(7)))
}
