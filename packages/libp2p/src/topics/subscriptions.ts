import { unseal } from './envelope.ts'
import { Group, type GroupContext } from './group.ts'
import type { MessageEvent, PubsubMessage, Validator } from './pubsub.ts'

interface Subscription {
  readonly group: Group
  /** When the node left the slice, on the monotonic clock. */
  leftAt: number
}

/** Keeps the node in the topics of its slice, and keeps the messages of other partitions from going any further. */
export class Subscriptions {
  readonly #context: GroupContext
  readonly #deliver: (group: Group, message: PubsubMessage) => void
  /** By the slice's index. */
  readonly #all = new Map<number, Subscription>()
  /** For each subscribed topic, the function that removes its validator. */
  readonly #joined = new Map<string, () => void>()

  constructor (context: GroupContext, deliver: (group: Group, message: PubsubMessage) => void) {
    this.#context = context
    this.#deliver = deliver
    context.pubsub.addEventListener('message', this.#receive)
  }

  /** @param overlap - milliseconds for which a slice that was left stays subscribed, unless its partition went too */
  follow (overlap: number): void {
    const { slicer } = this.#context
    const now = performance.now()
    const own = slicer.slice?.index
    for (const [index, subscription] of this.#all) {
      subscription.leftAt = index === own ? Infinity : Math.min(subscription.leftAt, now)
      if (!this.#isCurrent(subscription.group) || now - subscription.leftAt >= overlap) this.#all.delete(index)
    }
    if (own !== undefined && !this.#all.has(own)) {
      this.#all.set(own, { group: new Group(this.#context, own), leftAt: Infinity })
    }
    this.#tellPubsub()
  }

  /** Call as gossipsub stops. To leave the topics first would earn the node a back-off at its next start. */
  end (): void {
    this.#context.pubsub.removeEventListener('message', this.#receive)
    for (const removeValidator of this.#joined.values()) removeValidator()
  }

  /** A topic that serves both the old group and the new is never left, as gossipsub is slow to mesh it again. */
  #tellPubsub (): void {
    const { pubsub, backOffs } = this.#context
    const wanted = [...this.#all.values()].flatMap(({ group }) => Object.values(group.topics))
    for (const [topic, removeValidator] of this.#joined) {
      if (wanted.includes(topic)) continue
      this.#joined.delete(topic)
      backOffs.leaving(topic)
      pubsub.unsubscribe(topic)
      removeValidator()
    }
    for (const topic of wanted) if (!this.#joined.has(topic)) this.#joined.set(topic, this.#join(topic))
  }

  /** @returns the function that removes the validator */
  #join (topic: string): () => void {
    const { pubsub } = this.#context
    const validators = pubsub.topicValidators
    const hosts = validators.get(topic)
    const validator: Validator = async (source, message) => {
      const verdict = await hosts?.(source, message) ?? 'accept'
      return verdict === 'accept' ? this.#validate(source, message) : verdict
    }
    validators.set(topic, validator)
    pubsub.subscribe(topic)
    return () => {
      if (validators.get(topic) !== validator) return
      if (hosts === undefined) validators.delete(topic)
      else validators.set(topic, hosts)
    }
  }

  readonly #validate: Validator = (source, message) => {
    const group = this.#addresseeOf(message)
    if (group === undefined) return 'ignore'
    if (message.topic === group.topics.exact) return 'accept'
    const saysPartition = unseal(message.data)?.partition !== undefined
    if (!saysPartition && !group.trusts(source.toString())) return 'ignore'
    if (!group.overheard) return 'accept'
    // Gossipsub cannot forward to some peers only, so the message ends here.
    this.#deliver(group, message)
    return 'ignore'
  }

  readonly #receive = ({ detail: message }: MessageEvent): void => {
    const group = this.#addresseeOf(message)
    if (group !== undefined) this.#deliver(group, message)
  }

  #addresseeOf ({ topic, data }: PubsubMessage): Group | undefined {
    const group = [...this.#all.values()].find(each => Object.values(each.group.topics).includes(topic))?.group
    if (group === undefined || !this.#isCurrent(group)) return undefined
    return (unseal(data)?.partition ?? group.partition) === group.partition ? group : undefined
  }

  #isCurrent ({ partition }: Group): boolean {
    return partition === this.#context.slicer.inside.settings().partition.fingerprint
  }
}
