import type { FoundPeer, PeersChange } from '../api/slicer.ts'
import type { Peer } from '../api/transport.ts'
import type { Answer } from '../finding/answer.ts'
import { PeerWatch } from '../finding/peer-watch.ts'
import type { WatchWish } from '../finding/query.ts'
import { sameLabels } from '../model/labels.ts'
import type { MachineBase } from './machine-base.ts'

export type Presented<Id, Address> = Pick<FoundPeer<Id, Address>, 'id' | 'multiaddrs'>

/** The set as its listener was last told it, or as it has since changed in ways that are not told. */
interface Told<Id, Address> {
  readonly places: Map<string, number>
  readonly answers: Answer[]
  readonly found: Array<FoundPeer<Id, Address>>
}

interface Subscription<Id, Address> {
  readonly watch: PeerWatch
  readonly wish: WatchWish
  readonly tell: (change: PeersChange<Id, Address>) => void
  told?: Told<Id, Address>
}

export function foundPeer<Id, Address> (answer: Answer, presented: Presented<Id, Address>): FoundPeer<Id, Address> {
  const { peer: { attribute }, slice, labels, available, serving } = answer
  return { id: presented.id, multiaddrs: [...presented.multiaddrs], attribute, slice, labels, available, serving }
}

/** The application's watches. Each is told how its peers differ from those that it was told last. */
export class Watches<Id, Address> {
  readonly #machine: MachineBase
  readonly #present: (peer: Peer) => Presented<Id, Address>
  readonly #subscriptions = new Set<Subscription<Id, Address>>()
  /** By a peer's list of addresses, so that a transport parses each only once. */
  readonly #presented = new WeakMap<readonly string[], Presented<Id, Address> & { readonly of: string }>()

  constructor (machine: MachineBase, present: (peer: Peer) => Presented<Id, Address>) {
    this.#machine = machine
    this.#present = present
  }

  /** @returns the function that ends the watch */
  add (wish: WatchWish, tell: (change: PeersChange<Id, Address>) => void): () => void {
    const dialable = (peer: Peer): boolean => this.#presentOnce(peer).multiaddrs.length > 0
    const subscription = { watch: new PeerWatch(this.#machine, this.#machine.finder, wish, dialable), wish, tell }
    this.#subscriptions.add(subscription)
    return () => {
      this.#subscriptions.delete(subscription)
      subscription.watch.pause()
    }
  }

  /** @param running - asked before each watch, as a listener may stop the node */
  publish (running: () => boolean): void {
    const machine = this.#machine
    if (this.#subscriptions.size === 0 || !machine.ready) return
    machine.follow()
    // A watch that a listener adds is not told before its caller has the function that ends it.
    for (const subscription of [...this.#subscriptions]) {
      if (!running() || !this.#subscriptions.has(subscription)) continue
      const { watch, told } = subscription
      const touched = watch.review(machine.knowledge)
      if (touched === undefined) continue
      if (told === undefined || touched === 'all') this.#replace(subscription)
      else if (touched.length > 0) this.#amend(subscription, told, touched)
    }
  }

  pause (): void {
    for (const { watch } of this.#subscriptions) watch.pause()
  }

  #amend ({ watch, wish, tell }: Subscription<Id, Address>, told: Told<Id, Address>, ids: readonly string[]): void {
    let news = false
    for (const id of ids) {
      const place = told.places.get(id) as number
      const answer = watch.peers.get(id) as Answer
      news ||= isNews(answer, told.answers[place], wish)
      told.answers[place] = answer
      told.found[place] = this.#foundOf(answer)
    }
    if (news) tell({ peers: told.found.slice(), added: [], removed: [] })
  }

  #replace (subscription: Subscription<Id, Address>): void {
    const { watch: { peers }, wish, told: before } = subscription
    const answers = [...peers.values()]
    const found = answers.map(answer => this.#foundOf(answer))
    subscription.told = { places: new Map(answers.map(({ peer }, place) => [peer.id, place])), answers, found }
    const sameSize = before?.answers.length === answers.length
    if (sameSize && !answers.some((answer, place) => isNews(answer, before.answers[place], wish))) return
    const removed = [...before?.places ?? []].filter(([id]) => !peers.has(id)).map(([id, place]) => {
      const departure = this.#machine.departureOf(id)
      return { ...(before as Told<Id, Address>).found[place], ...departure && { departure } }
    })
    const added = found.filter((_, place) => before?.places.has(answers[place].peer.id) !== true)
    subscription.tell({ peers: found.slice(), added, removed })
  }

  #foundOf (answer: Answer): FoundPeer<Id, Address> {
    return foundPeer(answer, this.#presentOnce(answer.peer))
  }

  #presentOnce (peer: Peer): Presented<Id, Address> {
    const known = this.#presented.get(peer.addresses)
    if (known?.of === peer.id) return known
    const presented = { ...this.#present(peer), of: peer.id }
    this.#presented.set(peer.addresses, presented)
    return presented
  }
}

/** Compares the peers at one place of the set. Those that stay keep their order, unless it is that of the best. */
function isNews (now: Answer, before: Answer, { tellMoves }: WatchWish): boolean {
  const { peer, labels, slice, available, serving } = now
  if (peer.id !== before.peer.id || available !== before.available || serving !== before.serving) return true
  if (!sameLabels(labels, before.labels) || peer.addresses.join() !== before.peer.addresses.join()) return true
  return tellMoves && (peer.attribute !== before.peer.attribute || slice !== before.slice)
}
