import type { CounterGroup, Metrics } from '@libp2p/interface'
import type { Slice, Slicer, SlicerStats, SlicerWarning } from '@p2p-slicer/core'

type Watched = Slicer<unknown, unknown>

/** Slices that have series before anything has happened in them. A partition may have thousands. */
const MAX_FORESEEN = 100
/** As many as core keeps for a listener to come. */
const MAX_KEPT_WARNINGS = 64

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
  for (const { group } of counters) group.increment({ [name]: 0 })
  let updateBySlice: (() => void) | undefined
  return (slicer) => {
    const { stats } = slicer
    updateBySlice ??= registerBySlice(metrics, name, slicer)
    updateBySlice()
    for (const { group, read } of gauges) group.update({ [name]: read(slicer) })
    for (const counter of counters) {
      counter.group.increment({ [name]: stats[counter.stat] - counter.reported })
      counter.reported = stats[counter.stat]
    }
  }
}

/** libp2p gives a metric only one label, so that holds both names, as `default/hub`. */
function registerBySlice (metrics: Metrics, name: string, slicer: Watched): () => void {
  const label = 'slice'
  const counterOf = (metric: string, help: string): CounterGroup =>
    metrics.registerCounterGroup(`libp2p_slicer_${metric}`, { label, help })
  const inSlice = metrics.registerMetricGroup('libp2p_slicer_in_slice', { label, help: '1 while in the slice, or 0' })
  const changes = counterOf('slice_changes_total', 'Changes from another slice to this one')
  const failures = counterOf('role_failures_total', 'Failed tasks and clean-ups of the slice\'s roles')
  const keyOf = (slice: string): string => `${name}/${slice}`
  const foreseen = new Set<string>()
  let partition: readonly Slice[] | undefined

  function foresee (slice: Slice): void {
    const key = keyOf(slice.name)
    if (foreseen.has(key) || foreseen.size >= MAX_FORESEEN) return
    foreseen.add(key)
    inSlice.update({ [key]: 0 })
    for (const counter of [changes, failures]) counter.increment({ [key]: 0 })
  }

  slicer.onSliceChange(({ slice, previous }) => {
    foresee(slice)
    if (previous !== undefined) inSlice.update({ [keyOf(previous.name)]: 0 })
    inSlice.update({ [keyOf(slice.name)]: 1 })
    changes.increment({ [keyOf(slice.name)]: Number(previous !== undefined) })
  })
  const passOn = overhearWarnings(slicer, ({ code, slice }) => {
    if (code === 'role-failed' && slice !== undefined) failures.increment({ [keyOf(slice)]: 1 })
  })
  return () => {
    passOn()
    if (slicer.slices === partition) return
    partition = slicer.slices
    for (const slice of partition.toReversed()) foresee(slice)
  }
}

/**
 * A slicer keeps its warnings for its first listener, and this one must not take them from the application's.
 *
 * @returns the function that passes on those that nobody else has heard, once somebody listens
 */
function overhearWarnings (slicer: Watched, hear: (warning: SlicerWarning) => void): () => void {
  const kept: SlicerWarning[] = []
  const othersListen = (): boolean => slicer.listenerCount('warning') > 1
  let passing: SlicerWarning | undefined
  slicer.addEventListener('warning', ({ detail }) => {
    if (detail === passing) return
    hear(detail)
    if (!othersListen() && kept.length < MAX_KEPT_WARNINGS) kept.push(detail)
  })
  return () => {
    while (othersListen() && (passing = kept.shift()) !== undefined) {
      slicer.safeDispatchEvent('warning', { detail: passing })
    }
  }
}
