import type { Peer } from '@p2p-slicer/core'
import {
  BEATS_A_SECOND, carrierOf, draw, encodedLength, isReply, type Message, type Random, setupOf, SWAPPED
} from '@p2p-slicer/core/internal/simulator'
import { Agenda } from './agenda.ts'
import type { RoundMeasures } from './api.ts'
import type { Scenario } from './scenario.ts'
import type { SimNode } from './sim-node.ts'

/** Rounds for which an unused connection of a node that only dials out stays open, unless it has a link. */
const CONNECTION_ROUNDS = 40
const OVERLAP = { none: 0, half: 0.5, full: 1 }

export type Traffic = Pick<RoundMeasures, 'messages' | 'bytes' | 'swaps' | 'unsuccessfulSwaps'>

interface Envelope {
  readonly from: SimNode
  readonly to: SimNode
  readonly message: Message
  readonly bytes: number
  /** That of the sender's partition. */
  readonly fingerprint: number
  readonly time: number
}

/** A node's call for its next beat. */
interface Alarm {
  readonly node: SimNode
  readonly time: number
}

/** Carries messages between nodes, with the scenario's overlap, delay, loss and barriers. */
export class Network {
  readonly nodes = new Map<string, SimNode>()
  /** Crashed nodes, to which sends vanish and do not fail. */
  readonly silent = new Set<string>()
  /** The chance that a message is lost, and its mean delay. A delay must stay 0, or above it. */
  loss: number
  latency: number
  readonly #options: Scenario['options']
  readonly #random: Random
  readonly #delayed = new Agenda<Envelope | Alarm>()
  /** Where nodes run in step, those that beat together next. */
  #beating: SimNode[] = []
  #atomic: Envelope[] = []
  #overlapping: Envelope[] = []
  #failed: Array<() => void> = []
  /** The sender of the latest delivery, which spares a reply the look-up. */
  #caller: SimNode | undefined
  #traffic = noTraffic()
  #round = 0
  #now = 0

  constructor ({ options }: Scenario, random: Random) {
    this.#options = options
    this.#random = random
    this.loss = options.loss
    this.latency = options.latency
  }

  requestBeat (node: SimNode): void {
    if (this.latency === 0) this.#beating.push(node)
    else this.#delayed.add({ node, time: this.#now + 1 / BEATS_A_SECOND })
  }

  post (from: SimNode, peer: Peer, message: Message): void {
    const { loss, latency } = this
    const { concurrency } = this.#options
    const reply = isReply(message)
    const setup = setupOf(from.machine.settings)
    const bytes = encodedLength(setup, message)
    this.#count(message, bytes)
    from.traffic.bytesSent += bytes
    const to = reply && this.#caller?.id === peer.id && this.#caller.running ? this.#caller : this.nodes.get(peer.id)
    if (to === undefined || !(reply || this.#connects(from, to, message))) {
      // The sender learns of a failed dial a round later.
      const vanishes = to === undefined && this.silent.has(peer.id)
      if (!reply && !vanishes) this.#failed.push(() => { this.#fail(from, peer.id, message, to === undefined) })
      return
    }
    if (from.side !== to.side || (loss > 0 && this.#random() < loss)) return
    const time = latency > 0 ? this.#now + latency * (0.5 + this.#random()) : 0
    const envelope = { from, to, message, bytes, fingerprint: setup.partition, time }
    if (latency > 0) this.#delayed.add(envelope)
    else if (concurrency !== 'none' && this.#random() < OVERLAP[concurrency]) this.#overlapping.push(envelope)
    else this.#atomic.push(envelope)
  }

  /** Ticks each node once and delivers what is due. Overlapping messages wait until every node has ticked. */
  runRound (nodes: readonly SimNode[]): Traffic {
    this.#now = this.#round++
    for (const fail of this.#failed.splice(0)) fail()
    this.#deliverAtomic()
    const inStep = this.latency === 0
    // Like real nodes, these keep their turns. The order of birth is also the order in memory, which is much faster to
    // walk.
    const order = inStep ? nodes : nodes.toSorted((a, b) => a.traits.phase - b.traits.phase)
    for (const node of order) {
      if (!inStep) this.#advanceTo(this.#round - 1 + node.traits.phase)
      if (node.running) this.#tick(node)
      this.#deliverAtomic()
    }
    this.#advanceTo(this.#round)
    this.#deliverOverlapping()
    for (let beat = 0; beat < BEATS_A_SECOND && this.#beating.length > 0; beat++) this.#beatInStep()
    const traffic = this.#traffic
    this.#traffic = noTraffic()
    return traffic
  }

  #beatInStep (): void {
    for (const node of this.#beating.splice(0)) {
      this.#beat(node)
      this.#deliverAtomic()
    }
    this.#deliverOverlapping()
  }

  #beat (node: SimNode): void {
    if (!node.running) return
    node.machine.beat()
    node.stepped()
  }

  #tick (node: SimNode): void {
    node.budget.renew()
    if (node.liar === undefined) node.machine.tick()
    else node.liar.tick()
    if (node.machine.finder.searching) node.machine.finder.tick()
    node.stepped()
    node.connections?.forEach((usedAt, peer, connections) => {
      const linked = peer.running && node.machine.membership.links?.has(peer.id) === true
      if (!linked && this.#round - usedAt > CONNECTION_ROUNDS) connections.delete(peer)
    })
  }

  #connects (from: SimNode, to: SimNode, { channel }: Message): boolean {
    // A search always dials, as over libp2p.
    const connected = to.connections === undefined || (channel !== 'find' && to.connections.has(from))
    if (connected) from.connections?.set(to, this.#round)
    return connected
  }

  #advanceTo (time: number): void {
    for (let due = this.#delayed.take(time); due !== undefined; due = this.#delayed.take(time)) {
      this.#now = due.time
      if ('node' in due) this.#beat(due.node)
      else this.#deliver(due)
    }
    this.#now = time
  }

  #deliverOverlapping (): void {
    while (this.#overlapping.length > 0) {
      const wave = draw(this.#overlapping, this.#overlapping.length, this.#random)
      this.#overlapping = []
      for (const envelope of wave) {
        this.#deliver(envelope)
        this.#deliverAtomic()
      }
    }
  }

  #deliverAtomic (): void {
    // The list grows as replies are posted.
    for (let i = 0; i < this.#atomic.length; i++) this.#deliver(this.#atomic[i])
    if (this.#atomic.length > 0) this.#atomic = []
  }

  #deliver ({ from, to, message, bytes, fingerprint }: Envelope): void {
    if (!to.running || !to.machine.hasAttribute) return
    if (to.connections?.has(from) === true) to.connections.set(from, this.#round)
    this.#caller = from
    to.traffic.bytesReceived += bytes
    if (to.budget.spend(from.id, message.channel) !== 'within') {
      to.machine.counters.refused++
      return
    }
    to.liar?.hear(from.id, message)
    to.machine.receive(from.id, message, to.traits.dialable && !isReply(message), fingerprint)
    to.stepped()
  }

  #fail (node: SimNode, peer: string, message: Message, refused: boolean): void {
    if (!node.running) return
    node.machine.unreachable(peer, carrierOf(message))
    if (refused) node.machine.refused(peer)
    node.stepped()
  }

  #count (message: Message, bytes: number): void {
    this.#traffic.messages++
    this.#traffic.bytes += bytes
    if (message.channel !== 'swap' || !message.reply) return
    this.#traffic.swaps++
    if (message.outcome !== SWAPPED) this.#traffic.unsuccessfulSwaps++
  }
}

function noTraffic (): Traffic {
  return { swaps: 0, unsuccessfulSwaps: 0, messages: 0, bytes: 0 }
}
