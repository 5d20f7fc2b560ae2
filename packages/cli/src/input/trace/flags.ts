import type { TraceRow } from '@p2p-slicer/sim'
import { Option } from 'commander'
import { numberFrom } from '../../flags.ts'
import { printable } from '../../printable.ts'
import { describeTrace, readTrace } from '../trace.ts'
import type { TraceOptions } from './layout.ts'
import { DOWN, UP } from './log.ts'

export interface TraceFlags extends TraceOptions {
  trace?: string
}

export function traceFlags (): Option[] {
  const help = 'replay who is online when, from a table of node,start,end or a log of events; - is stdin'
  return [new Option('--trace <file>', help).conflicts('nodes'), ...describingFlags()]
}

/** Reads the trace that the flags name, and says on stderr what it found. */
export function traceOf (flags: TraceFlags): TraceRow[] | undefined {
  if (flags.trace === undefined) {
    const stray = describingFlags().find(flag => flag.attributeName() in flags)
    if (stray === undefined) return undefined
    throw new Error(`${stray.long} describes a trace, so it needs --trace`)
  }
  const trace = readTrace(flags.trace, flags)
  for (const line of [describeTrace(flags.trace, trace), ...trace.notes]) console.error(printable(line))
  return trace.rows
}

function describingFlags (): Option[] {
  const column = (role: string, what: string): Option =>
    new Option(`--${role}-column <name|number>`, `the trace's column of ${what}`)
  const words = (flag: string, help: string): Option => new Option(`${flag} <words>`, help)
    .argParser((text, earlier: string[] = []) => [...earlier, ...text.split(',').map(word => word.trim())])
  const ofLogs = [
    column('time', 'the times of events, in a log'),
    column('event', 'what happened, in a log'),
    words('--up', `the events by which a node comes (default: ${UP.join(',')})`),
    words('--down', `the events by which a node goes (default: ${DOWN.join(',')})`),
    words('--ignore', 'the events that mean neither')
  ]
  return [
    column('node', 'the nodes\' names'),
    column('start', 'when a node comes'),
    column('end', 'when it goes; an empty cell means that it stays'),
    ...ofLogs.map(flag => flag.conflicts(['startColumn', 'endColumn'])),
    new Option('--time-unit <unit>', 'the unit of the trace\'s bare times (default: s, or ms since 1970)')
      .choices(['ns', 'us', 'ms', 's', 'min', 'h', 'd']),
    new Option('--speed-up <factor>', 'seconds of the trace in one round (default: 1)')
      .argParser(numberFrom(0.001, 1e9))
  ]
}
