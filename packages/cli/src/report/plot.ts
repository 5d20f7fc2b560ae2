import * as Plot from '@observablehq/plot'
import { parseHTML } from 'linkedom'

const WIDTH = 640
const HEIGHT = 340
const LEGEND_ROW = 20
const LEGEND_COLUMNS = 3
/** Okabe and Ito's palette, which colour-blind readers can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000']

export interface Chart {
  readonly title: string
  readonly x?: string
  readonly y: string
  /** A logarithmic y axis. It is linear below `linearBelow`, so that 0 has a place. */
  readonly log?: boolean
  /** A power of ten. Default 1. */
  readonly linearBelow?: number
  readonly lines: Readonly<Record<string, ReadonlyArray<readonly [x: number, y: number]>>>
}

/** Draws a line chart as a self-contained SVG. */
export function plot ({ title, x = 'round', y, log = false, linearBelow = 1, lines }: Chart): string {
  const names = Object.keys(lines)
  const points = names.flatMap(name => lines[name].map(([x, y]) => ({ name, x, y })))
  const heights = points.map(point => point.y)
  const hasFewPoints = points.length <= 12 * names.length
  const legendRows = names.length > 1 ? Math.ceil(names.length / LEGEND_COLUMNS) : 0
  const top = 48 + LEGEND_ROW * legendRows
  const caption = (text: string, dx: number, dy: number, options: Plot.TextOptions): Plot.Markish =>
    Plot.text([text], { frameAnchor: 'top-left', dx, dy: dy - top, ...options })
  const legendEntry = (name: string, index: number): Plot.Markish => {
    const dx = index % LEGEND_COLUMNS * 190
    const dy = 36 + LEGEND_ROW * Math.floor(index / LEGEND_COLUMNS)
    return caption(`━ ${name}`, dx, dy, { fill: COLOURS[index], fontWeight: 600 })
  }
  const svg = Plot.plot({
    document: parseHTML('<html></html>').document,
    width: WIDTH,
    height: HEIGHT + LEGEND_ROW * legendRows,
    marginTop: top,
    marginLeft: 64,
    marginRight: 24,
    marginBottom: 40,
    ariaLabel: title,
    x: { label: x, labelAnchor: 'center', labelArrow: 'none' },
    y: { label: y, labelAnchor: 'center', labelArrow: 'none', grid: true, ...yScale(heights, log, linearBelow) },
    color: { domain: names, range: COLOURS },
    marks: [
      caption(title, -52, 10, { fontSize: 15, fontWeight: 600 }),
      ...legendRows > 0 ? names.map(legendEntry) : [],
      Plot.line(points, { x: 'x', y: 'y', stroke: 'name', strokeWidth: 1.8, marker: hasFewPoints })
    ]
  })
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg')
  svg.setAttribute('style', 'background:#fff;color:#222;font-size:12px')
  // A thousandth of a pixel shows nothing, and makes the file half as large again.
  return svg.outerHTML.replace(/ d="[^"]*"/g, path => path.replace(/(\.\d)\d+/g, '$1'))
}

function yScale (values: readonly number[], log: boolean, linearBelow: number): Plot.ScaleOptions {
  const highest = values.reduce((a, b) => Math.max(a, b), 0)
  const lowest = values.reduce((a, b) => Math.min(a, b), Infinity)
  if (!log) return { domain: [0, highest || 1], nice: true }
  const first = Math.floor(Math.log10(Math.max(lowest, linearBelow)))
  const last = Math.max(first + 1, Math.ceil(Math.log10(highest)))
  const powers = Array.from({ length: last - first + 1 }, (_, i) => 10 ** (first + i))
  const { format } = new Intl.NumberFormat('en', { notation: 'compact' })
  if (lowest >= linearBelow) return { type: 'log', domain: [powers[0], 10 ** last], ticks: powers, tickFormat: format }
  return { type: 'symlog', constant: linearBelow, domain: [0, 10 ** last], ticks: [0, ...powers], tickFormat: format }
}
