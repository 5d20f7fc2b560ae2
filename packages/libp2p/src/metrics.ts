import type { Metrics } from '@libp2p/interface'
import type { Slicer, SlicerStats } from '@p2p-slicer/core'

type Watched = Pick<Slicer, 'rank' | 'slice' | 'confidence' | 'networkSize' | 'fallback' | 'stats'>

const GAUGES: Record<string, [help: string, read: (slicer: Watched) => number]> = {
  rank: ['The rank estimate, or 0 without one', ({ rank }) => rank ?? 0],
  slice: ['The slice, or -1 without one', ({ slice }) => slice?.index ?? -1],
  confidence: ['The chance that the slice is right', ({ confidence }) => confidence],
  network_size: ['The size estimate, or 0 without one', ({ networkSize }) => networkSize ?? 0],
  fallback: ['1 while ranking by sampling, or 0', ({ fallback }) => Number(fallback)],
  resting: ['1 while the node has gone quiet, or 0', ({ stats }) => Number(stats.resting)],
  links: ['Links with peers', ({ stats }) => stats.links]
}

const COUNTERS: Record<string, [help: string, stat: Exclude<keyof SlicerStats, 'resting'>]> = {
  exchanges_total: ['Own exchanges completed', 'exchanges'],
  failures_total: ['Frames not sent, and requests not answered', 'failures'],
  refused_total: ['Frames refused', 'refused'],
  sent_bytes_total: ['Bytes of frames sent', 'bytesSent'],
  received_bytes_total: ['Bytes of frames received', 'bytesReceived']
}

/** @returns the function that brings the metrics of the slicing called `name` up to date */
export function registerMetrics (metrics: Metrics, name: string): (slicer: Watched) => void {
  const gauges = Object.entries(GAUGES).map(([metric, [help, read]]) =>
    ({ read, group: metrics.registerMetricGroup(`libp2p_slicer_${metric}`, { label: 'name', help }) }))
  const counters = Object.entries(COUNTERS).map(([metric, [help, stat]]) =>
    ({ stat, reported: 0, group: metrics.registerCounterGroup(`libp2p_slicer_${metric}`, { label: 'name', help }) }))
  return (slicer) => {
    const { stats } = slicer
    for (const { group, read } of gauges) group.update({ [name]: read(slicer) })
    for (const counter of counters) {
      counter.group.increment({ [name]: stats[counter.stat] - counter.reported })
      counter.reported = stats[counter.stat]
    }
  }
}
