import type { PeerStore } from '@libp2p/interface'
import { parseId } from '../addresses/forms.ts'
import { LINK_TAG } from './uses.ts'

/** The least there is: a link is easily replaced, so whatever the host values comes first. */
const VALUE = 1
/** In milliseconds. A crash leaves no tag behind for longer. It is renewed at half that age. */
const TTL = 20 * 60_000

/** Tags the peers that links run to, which tells the pruner and the host that they are in use. */
export class LinkTags {
  readonly #peerStore: PeerStore
  readonly #taggedAt = new Map<string, number>()
  #writes: Promise<unknown> = Promise.resolve()

  constructor (peerStore: PeerStore) {
    this.#peerStore = peerStore
  }

  /** Tags these peers and no others. Resolves once that, and all before it, is written. */
  async set (links: ReadonlySet<string>): Promise<void> {
    const now = performance.now()
    const writes: Array<Promise<unknown>> = []
    for (const id of this.#taggedAt.keys()) {
      if (links.has(id)) continue
      this.#taggedAt.delete(id)
      writes.push(this.#write(id, undefined))
    }
    for (const id of links) {
      if (now - (this.#taggedAt.get(id) ?? -Infinity) < TTL / 2) continue
      this.#taggedAt.set(id, now)
      writes.push(this.#write(id, { value: VALUE, ttl: TTL }))
    }
    this.#writes = Promise.allSettled([this.#writes, ...writes]).then(() => {})
    await this.#writes
    await Promise.all(writes)
  }

  async #write (id: string, tag: { value: number, ttl: number } | undefined): Promise<void> {
    await this.#peerStore.merge(parseId(id), { tags: { [LINK_TAG]: tag } })
  }
}
