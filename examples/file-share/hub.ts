import type { Libp2p } from '@libp2p/interface'
import type { FoundPeer, Libp2pSlicer } from '@p2p-slicer/libp2p'
import { answer, ask, isText, type Received } from '../shared/messages.ts'
import { Catalogue, checkListings } from './catalogue.ts'

export const INDEX = '/p2p-slicer-example/index/1.0.0'
export const SLICING = { name: 'files', slices: [{ name: 'member' }, { name: 'hub', share: 0.2, min: 4 }] }
/** Milliseconds for which a hub keeps a listing. */
export const LIFETIME = 180_000
const DIAL_TIMEOUT = 5000

export type ShareNode = Libp2p<{ slicer: Libp2pSlicer }>

/** Sends a request to a hub, which may be this peer. */
export type AskHub = (hub: FoundPeer, request: Received) => Promise<Received>

/** Holds a part of the index whenever this peer is a hub. */
export function serveAsHub (node: ShareNode): AskHub {
  let catalogue: Catalogue | undefined

  function respond ({ listings = [], query }: Received): Received {
    if (catalogue === undefined) throw new Error('not a hub')
    catalogue.add(checkListings(listings))
    return { listings: isText(query, 200) ? catalogue.search(query) : [] }
  }

  node.services.slicer.whileIn('hub', async () => {
    catalogue = new Catalogue(LIFETIME)
    await node.handle(INDEX, async stream => answer(stream, respond))
    return async () => {
      await node.unhandle(INDEX)
      catalogue = undefined
    }
  })

  return async ({ id, multiaddrs }, request) => {
    if (node.peerId.equals(id.toString())) return respond(request)
    return ask(await node.dialProtocol(multiaddrs, INDEX, { signal: AbortSignal.timeout(DIAL_TIMEOUT) }), request)
  }
}
