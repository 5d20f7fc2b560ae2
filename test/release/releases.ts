import * as ae82703 from '../../api/releases/ae82703.js'

/** Every release whose nodes must work in one network with today's. `bundle.ts` makes the file for a new one. */
export const RELEASES = Object.entries({ ae82703 })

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
