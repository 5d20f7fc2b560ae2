import { prometheusMetrics } from '@libp2p/prometheus-metrics'
import { Counter, register } from 'prom-client'
import type { NodeSetup, TcpNode } from '../tcp-node.ts'
import type { Log } from './log.ts'
import type { CommandRole } from './role/role.ts'
import { WARNING_CODES } from './warnings.ts'

export type Scrape = () => Promise<{ type: string, body: Buffer }>

/** prom-client's default metrics would wake an idle process a hundred times a second, to time the event loop. */
export function hostMetrics (): NodeSetup['metrics'] {
  return prometheusMetrics({ collectDefaultMetrics: false, statfsLocation: '/' })
}

/** Adds the agent's metrics to those of libp2p and the slicer. */
export function agentMetrics ({ metrics, services }: TcpNode, log: Log, role: CommandRole | undefined): Scrape {
  const gauge = (name: string, help: string, calculate: () => number): void => {
    metrics?.registerMetric(name, { help, calculate })
  }
  gauge('p2p_slicer_attribute', 'The attribute, as it is ranked', () => services.slicer.attribute)
  gauge('p2p_slicer_available', 'Whether the node may take a role', () => Number(services.slicer.available))
  gauge('p2p_slicer_serving', 'Whether the node is serving its role', () => Number(role?.state === 'serving'))
  gauge('process_resident_memory_bytes', 'Resident memory', () => process.memoryUsage.rss())
  gauge('process_start_time_seconds', 'When the process started', () => Math.round(performance.timeOrigin / 1000))
  metrics?.registerCounter('process_cpu_seconds_total', { help: 'Processor time used', calculate: cpuSinceLastCall() })
  countWarnings(log)
  // Requests that come at once share one reading.
  let reading: ReturnType<Scrape> | undefined
  return async () => reading ??= scrape().finally(() => { reading = undefined })
}

/** Every code has a sample from the start, as `increase()` does not see a counter's first. */
function countWarnings (log: Log): void {
  const counter: Counter = new Counter({
    name: 'p2p_slicer_warnings_total',
    help: 'Warnings given',
    labelNames: ['code'],
    collect: () => {
      counter.reset()
      for (const code of WARNING_CODES) counter.inc({ code }, 0)
      for (const [code, count] of log.warnings) counter.inc({ code }, count)
    }
  })
}

/** Prometheus keeps `_total` for counters, and some of libp2p's gauges have it. As untyped they keep their names. */
async function scrape (): ReturnType<Scrape> {
  const text = (await register.metrics()).replace(/^(# TYPE \w+_total) gauge$/gm, '$1 untyped')
  return { type: register.contentType, body: Buffer.from(text) }
}

/** A calculated counter adds what it is given. */
function cpuSinceLastCall (): () => number {
  let before = 0
  return () => {
    const { user, system } = process.cpuUsage()
    const microseconds = user + system - before
    before = user + system
    return microseconds / 1e6
  }
}
