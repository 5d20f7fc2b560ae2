import type { FoundPeer, PeersChange } from '../api/slicer.ts'
import type { Peer } from '../api/transport.ts'
import type { Answer } from '../finding/answer.ts'
import type { PeerWatch } from '../finding/peer-watch.ts'
import type { WatchWish } from '../finding/query.ts'
import { sameLabels } from '../model/labels.ts'
import type { Machine } from './machine.ts'

export type Presented<Id, Address> = Pick<FoundPeer<Id, Address>, 'id' | 'multiaddrs'>

interface Subscription<Id, Address> {
  readonly watch: PeerWatch
  readonly wish: WatchWish
  readonly tell: (change: PeersChange<Id, Address>) => void
  /** What the watch last gave, and what the listener was last told. */
  seen?: readonly Answer[]
  told?: Map<string, { readonly answer: Answer, readonly found: FoundPeer<Id, Address> }>
}

/** The application's watches. Each is told how its peers differ from those that it was told last. */
export class Watches<Id, Address> {
  readonly #machine: Machine
  readonly #present: (peer: Peer) => Presented<Id, Address>
  readonly #subscriptions = new Set<Subscription<Id, Address>>()
  /** By a peer's list of addresses, so that a transport parses each only once. */
  readonly #presented = new WeakMap<readonly string[], Presented<Id, Address> & { readonly of: string }>()

  constructor (machine: Machine, present: (peer: Peer) => Presented<Id, Address>) {
    this.#machine = machine
    this.#present = present
  }

  /** @returns the function that ends the watch */
  add (wish: WatchWish, tell: (change: PeersChange<Id, Address>) => void): () => void {
    const watch = this.#machine.watch(wish, peer => this.#presentOnce(peer).multiaddrs.length > 0)
    const subscription = { watch, wish, tell }
    this.#subscriptions.add(subscription)
    return () => {
      this.#subscriptions.delete(subscription)
      watch.pause()
    }
  }

  /** @param running - asked before each watch, as a listener may stop the node */
  publish (running: () => boolean): void {
    if (this.#subscriptions.size === 0) return
    // A watch that a listener adds is not told before its caller has the function that ends it.
    for (const subscription of [...this.#subscriptions]) {
      const answers = running() && this.#subscriptions.has(subscription) ? subscription.watch.review() : undefined
      if (answers === undefined || answers === subscription.seen) continue
      subscription.seen = answers
      if (isNews(subscription, answers)) this.#tell(subscription, answers)
    }
  }

  pause (): void {
    for (const { watch } of this.#subscriptions) watch.pause()
  }

  #tell (subscription: Subscription<Id, Address>, answers: readonly Answer[]): void {
    const before = subscription.told
    const now = new Map(answers.map(answer => [answer.peer.id, { answer, found: this.#foundOf(answer) }]))
    subscription.told = now
    subscription.tell({
      peers: [...now.values()].map(({ found }) => found),
      added: [...now].filter(([id]) => before?.has(id) !== true).map(([, { found }]) => found),
      removed: [...before ?? []].filter(([id]) => !now.has(id)).map(([, { found }]) => found)
    })
  }

  #foundOf ({ peer, slice, labels }: Answer): FoundPeer<Id, Address> {
    const { id, multiaddrs } = this.#presentOnce(peer)
    return { id, multiaddrs: [...multiaddrs], attribute: peer.attribute, slice, labels }
  }

  #presentOnce (peer: Peer): Presented<Id, Address> {
    const known = this.#presented.get(peer.addresses)
    if (known?.of === peer.id) return known
    const presented = { ...this.#present(peer), of: peer.id }
    this.#presented.set(peer.addresses, presented)
    return presented
  }
}

/** Peers that stay keep their order, unless it is that of the best. */
function isNews<Id, Address> ({ told, wish }: Subscription<Id, Address>, answers: readonly Answer[]): boolean {
  if (told?.size !== answers.length) return true
  return [...told.values()].some(({ answer: before }, place) => {
    const { peer, labels, slice } = answers[place]
    const moved = peer.attribute !== before.peer.attribute || slice !== before.slice
    const samePeer = peer.id === before.peer.id && peer.addresses.join() === before.peer.addresses.join()
    return !samePeer || !sameLabels(labels, before.labels) || (wish.tellMoves && moved)
  })
}
