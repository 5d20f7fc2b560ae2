import { prometheusMetrics } from '@libp2p/prometheus-metrics'
import { register } from 'prom-client'
import type { NodeSetup, TcpNode } from '../tcp-node.ts'
import type { Log } from './log.ts'

export type Scrape = () => Promise<{ type: string, text: string }>

/** prom-client's default metrics would wake an idle process a hundred times a second, to time the event loop. */
export function hostMetrics (): NodeSetup['metrics'] {
  return prometheusMetrics({ collectDefaultMetrics: false, statfsLocation: '/' })
}

/** Adds the agent's metrics to those of libp2p and the slicer. */
export function agentMetrics ({ metrics, services }: TcpNode, log: Log): Scrape {
  const gauge = (name: string, help: string, calculate: () => number): void => {
    metrics?.registerMetric(name, { help, calculate })
  }
  gauge('p2p_slicer_attribute', 'The attribute, as it is ranked', () => services.slicer.attribute)
  gauge('process_resident_memory_bytes', 'Resident memory', () => process.memoryUsage.rss())
  gauge('process_start_time_seconds', 'When the process started', () => Math.round(performance.timeOrigin / 1000))
  metrics?.registerCounter('process_cpu_seconds_total', { help: 'Processor time used', calculate: cpuSinceLastCall() })
  const warnings = metrics?.registerCounterGroup('p2p_slicer_warnings_total', { label: 'code', help: 'Warnings given' })
  log.subscribe(({ event, code }) => { if (event === 'warning') warnings?.increment({ [String(code)]: true }) })
  return async () => ({ type: register.contentType, text: await register.metrics() })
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
