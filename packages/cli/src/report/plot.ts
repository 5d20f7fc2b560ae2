import * as Plot from '@observablehq/plot'
import { parseHTML } from 'linkedom'

const WIDE: Frame = { width: 640, height: 340, fontSize: 12 }
const MARGIN = { marginLeft: 64, marginRight: 24, marginBottom: 40 }
const LEGEND_ROW = 20
/** A letter's width, by the size of its font, with room to spare. */
const LETTER_WIDTH = 0.68
/** Pixels from one tick to the next. */
const TICK_SPACING = { x: 70, y: 55 }
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 })
/** Okabe and Ito's palette, which colour-blind readers can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000']

/** In pixels. A legend adds to the height. */
export interface Frame {
  readonly width: number
  readonly height: number
  readonly fontSize: number
}

export interface Chart {
  readonly title: string
  readonly x?: string
  readonly y: string
  /** A logarithmic y axis. It is linear below `linearBelow`, so that 0 has a place. */
  readonly log?: boolean
  /** A power of ten. Default 1. */
  readonly linearBelow?: number
  /** One without points is left out of the legend, and still takes its colour. */
  readonly lines: Readonly<Record<string, ReadonlyArray<readonly [x: number, y: number]>>>
}

/** Draws a line chart as a self-contained SVG. */
export function plot (chart: Chart, { width, height, fontSize }: Frame = WIDE): string {
  const { title, x = 'round', lines } = chart
  const names = Object.keys(lines)
  const points = names.flatMap(name => lines[name].map(([x, y]) => ({ name, x, y })))
  const hasFewPoints = names.every(name => lines[name].length <= 12)
  const legend = names.length > 1 ? names.filter(name => lines[name].length > 0) : []
  const entryWidth = LETTER_WIDTH * fontSize * Math.max(...names.map(name => `━ ${name}`.length))
  const legendColumns = Math.max(1, Math.floor((width - MARGIN.marginLeft) / entryWidth))
  const legendRows = Math.ceil(legend.length / legendColumns)
  const xTicks = tickCount(points.map(point => point.x), (width - MARGIN.marginLeft) / TICK_SPACING.x)
  const yAxis = yScale(chart, points.map(point => point.y), height / TICK_SPACING.y)
  const top = 48 + LEGEND_ROW * legendRows
  const caption = (text: string, dx: number, dy: number, options: Plot.TextOptions): Plot.Markish =>
    Plot.text([text], { frameAnchor: 'top-left', dx, dy: dy - top, ...options })
  const legendEntry = (name: string, index: number): Plot.Markish => {
    const dx = index % legendColumns * entryWidth
    const dy = 36 + LEGEND_ROW * Math.floor(index / legendColumns)
    return caption(`━ ${name}`, dx, dy, { fill: COLOURS[names.indexOf(name)], fontWeight: 600 })
  }
  const svg = Plot.plot({
    document: parseHTML('<html></html>').document,
    width,
    height: height + LEGEND_ROW * legendRows,
    marginTop: top,
    ...MARGIN,
    ariaLabel: title,
    x: { label: x, labelAnchor: 'center', labelArrow: 'none', ticks: xTicks },
    y: { labelAnchor: 'center', labelArrow: 'none', grid: true, tickFormat: COMPACT.format, ...yAxis },
    color: { domain: names, range: COLOURS },
    marks: [
      caption(title, -52, 10, { fontSize: 15, fontWeight: 600 }),
      ...legend.map(legendEntry),
      Plot.line(points, { x: 'x', y: 'y', z: 'name', stroke: 'name', strokeWidth: 1.8, marker: hasFewPoints })
    ]
  })
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg')
  svg.setAttribute('style', `background:#fff;color:#222;font-size:${fontSize}px`)
  // A thousandth of a pixel shows nothing, and makes the file half as large again.
  return svg.outerHTML.replace(/ d="[^"]*"/g, path => path.replace(/(\.\d)\d+/g, '$1'))
}

/** Whole numbers, such as rounds and nodes, get no tick between two of them. */
function tickCount (values: readonly number[], room: number): number {
  if (!values.every(Number.isInteger)) return room
  const { lowest, highest } = extentOf(values)
  return Math.max(1, Math.min(room, highest - lowest))
}

/** No measure is below 0. */
function extentOf (values: readonly number[]): { lowest: number, highest: number } {
  const lowest = values.reduce((a, b) => Math.min(a, b), Infinity)
  return { lowest, highest: values.reduce((a, b) => Math.max(a, b), 0) }
}

function yScale (chart: Chart, values: readonly number[], room: number): Plot.ScaleOptions {
  const { y, log = false, linearBelow = 1 } = chart
  const { lowest, highest } = extentOf(values)
  const ticks = tickCount([0, ...values], room)
  if (!log) return { label: y, domain: [0, highest || 1], nice: ticks, ticks }
  const first = Math.floor(Math.log10(Math.max(lowest, linearBelow)))
  const last = Math.max(first + 1, Math.ceil(Math.log10(highest)))
  const powers = Array.from({ length: last - first + 1 }, (_, i) => 10 ** (first + i))
  const scale: Plot.ScaleOptions = lowest >= linearBelow
    ? { type: 'log', domain: [powers[0], 10 ** last], ticks: powers }
    : { type: 'symlog', constant: linearBelow, domain: [0, 10 ** last], ticks: [0, ...powers] }
  return { ...scale, label: `${y}, log scale` }
}
