import { expect } from 'vitest'
import * as r1cdb9ff from '../../api/releases/1cdb9ff.js'
import * as ae82703 from '../../api/releases/ae82703.js'
import * as b49e890 from '../../api/releases/b49e890.js'
import { idOf } from '../support/cluster.ts'

/** Every release whose nodes must work in one network with today's. `bundle.ts` makes the file for a new one. */
export const RELEASES = Object.entries({ ae82703, b49e890, '1cdb9ff': r1cdb9ff })
export const BEFORE_THE_ROSTER = Object.entries({ ae82703, b49e890 })

export { ae82703, b49e890, r1cdb9ff }

/**
 * Starts nodes of a release and of today in turn: those with an even place in `attributes` are the release's.
 *
 * @param config - gives a node's libp2p configuration from its release, or from undefined for today's
 */
export async function joinMixed (cluster, release, attributes, config: (release) => any = () => ({})) {
  const old = []
  const today = []
  for (const [place, attribute] of attributes.entries()) {
    if (place % 2 === 0) old.push(await cluster.add(attribute, {}, { ...config(release), slicer: release.slicer }))
    else today.push(await cluster.add(attribute, {}, config(undefined)))
  }
  return { old, today }
}

/** Fails unless there are warnings, and each is an `older-peer` that names one of these nodes. */
export function expectWarningsOfOlder (cluster, old) {
  const named = ({ code, message }) => code === 'older-peer' && old.some(node => message.includes(idOf(node)))
  expect(cluster.warnings.filter(warning => !named(warning))).toEqual([])
  expect(cluster.warnings).not.toEqual([])
}
