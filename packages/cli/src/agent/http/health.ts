import { type Exchange, Refusal, sendJson } from './exchange.ts'
import type { Served } from './served.ts'

/** `GET /health`: whether the node runs, with `?slice=` whether it is in that slice, and with `?role` if it serves. */
export function getHealth ({ response, query }: Exchange, { node, role, leaving }: Served): void {
  const wantedRole = query.get('role')
  if (wantedRole !== null) checkServing(role, wantedRole)
  else if (leaving.aborted) throw new Refusal(503, 'the node is stopping')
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

function checkServing (role: Served['role'], wanted: string): void {
  if (role === undefined) throw new Refusal(400, 'the node has no --role')
  if (wanted !== '' && wanted !== role.slice) throw new Refusal(400, `the node's role is ${role.slice}, not ${wanted}`)
  if (role.state !== 'serving') throw new Refusal(503, `the role ${role.slice} is ${role.state} on this node`)
}
