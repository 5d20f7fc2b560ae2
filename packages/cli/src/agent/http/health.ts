import { type Exchange, Refusal, sendJson } from './exchange.ts'
import type { Served } from './served.ts'

/** `GET /health`: whether the node runs, and with `?slice=` whether it is in that slice. */
export function getHealth ({ response, query }: Exchange, { node, leaving }: Served): void {
  if (leaving.aborted) throw new Refusal(503, 'the node is stopping')
  const { slice, slices } = node.services.slicer
  const wanted = query.get('slice')
  if (wanted !== null) {
    const name = wanted === 'top' ? slices.at(-1)?.name : wanted
    if (!slices.some(each => each.name === name)) throw new Refusal(400, `the node knows no slice called ${wanted}`)
    if (slice === undefined) throw new Refusal(503, 'the node has no slice yet')
    if (slice.name !== name) throw new Refusal(503, `the node is in the slice ${slice.name}`)
  }
  sendJson(response, 200, { slice: slice?.name })
}
