import type { PeerPartitions } from '../peer-partitions.ts'
import type { SlicerService } from '../service.ts'
import type { BackOffs } from './back-offs.ts'
import { type Letter, seal, type TopicKind } from './envelope.ts'
import type { Pubsub } from './pubsub.ts'

export interface GroupContext {
  readonly slicer: SlicerService
  readonly pubsub: Pubsub
  readonly backOffs: BackOffs
  /** What comes before the slice's index in a topic. */
  readonly stem: string
}

/**
 * One slice of one partition, as gossipsub sees it. Its members are in two topics. The common one is named by the
 * slice's index alone, and is all that nodes of the first revision know. The exact one names the partition too.
 */
export class Group {
  readonly index: number
  readonly partition: number
  readonly topics: Readonly<Record<TopicKind, string>>
  readonly #pubsub: Pubsub
  readonly #backOffs: BackOffs
  readonly #peers: PeerPartitions

  /** @param index - of a slice in the slicer's present partition */
  constructor ({ slicer, pubsub, backOffs, stem }: GroupContext, index: number) {
    const settings = slicer.inside.settings()
    const common = `${stem}${index}`
    this.index = index
    this.partition = settings.partition.fingerprint
    this.topics = { common, exact: `${common}/${this.partition.toString(16).padStart(8, '0')}` }
    this.#pubsub = pubsub
    this.#backOffs = backOffs
    this.#peers = slicer.inside.peers
  }

  /** Whether other partitions are about, so that the common topic may hold nodes of other groups. */
  get contested (): boolean {
    return !this.#peers.allHave(this.partition)
  }

  /** Whether what this node sends on the common topic could reach a node that would take it for its own group's. */
  get overheard (): boolean {
    const members = this.members()
    const isMisled = (id: string): boolean => !members.has(id) && this.#peers.of(id)?.firstRevision !== false
    return this.#subscribers('common').some(isMisled)
  }

  get meshed (): boolean {
    return this.#kindsToSendOn().some(kind => this.#pubsub.getMeshPeers(this.topics[kind]).length > 0)
  }

  /** Whether a back-off may be all that keeps each member out of the mesh. Gossipsub still sends to them. */
  get backedOff (): boolean {
    return [...this.members()].every(id => this.#backOffs.mayHold(this.index, id) && this.#pubsub.getScore(id) >= 0)
  }

  /** The connected peers that listen to this group. */
  members (): Set<string> {
    return new Set([...this.#subscribers('exact'), ...this.#subscribers('common').filter(id => this.#agrees(id))])
  }

  /** Whether the peer passes on this group's messages alone, which matters for those that name no partition. */
  trusts (id: string): boolean {
    return this.#agrees(id) || this.#subscribers('exact').includes(id)
  }

  /** @returns whether any peer was sent it */
  async send (letter: Letter): Promise<boolean> {
    const sent = await Promise.all(this.#kindsToSendOn().map(async kind => this.#sendOn(kind, letter)))
    return sent.includes(true)
  }

  /** While all agree on the partition, one copy reaches nodes of every revision. */
  #kindsToSendOn (): TopicKind[] {
    if (this.overheard) return ['exact']
    return this.contested ? ['exact', 'common'] : ['common']
  }

  async #sendOn (kind: TopicKind, letter: Letter): Promise<boolean> {
    try {
      const { recipients } = await this.#pubsub.publish(this.topics[kind], seal(letter, kind, this.partition))
      return recipients.length > 0
    } catch (error) {
      if (String(error).includes('NoPeersSubscribedToTopic')) return false
      throw error
    }
  }

  /** A later revision may have changed its partition since its last frame, so it counts only while none differs. */
  #agrees (id: string): boolean {
    const heard = this.#peers.of(id)
    return heard?.firstRevision === true ? heard.partition === this.partition : !this.contested
  }

  #subscribers (kind: TopicKind): string[] {
    return this.#pubsub.getSubscribers(this.topics[kind]).map(String)
  }
}
