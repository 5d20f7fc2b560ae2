import type { Peer } from '@p2p-slicer/core'
import { BoundedMap } from '@p2p-slicer/core/internal'
import { Key } from 'interface-datastore'
import type { Host } from '../host/components.ts'

/** Enough that some are still there after days. */
const MAX_CONTACTS = 32
/** Milliseconds between writes. */
const SAVE_INTERVAL = 30_000

/**
 * The peers that a slicing last spoke with, under a key of its own in the host's datastore.
 * The peer store will not do alone: it forgets an address an hour after it first saw it, however often it has worked.
 */
export class ContactBook {
  readonly #datastore: Host['datastore']
  readonly #key: Key
  #contacts = new BoundedMap<string, readonly string[]>(MAX_CONTACTS)
  #loaded: Promise<void> | undefined
  #saved: Promise<unknown> = Promise.resolve()
  #savedAt = -Infinity
  #changed = false

  constructor ({ datastore }: Host, name: string) {
    this.#datastore = datastore
    this.#key = new Key(`/p2p-slicer/contacts-${name}`)
  }

  /** The latest first. */
  async read (): Promise<Peer[]> {
    await (this.#loaded ??= this.#load())
    return [...this.#contacts].map(([id, addresses]) => ({ id, addresses })).reverse()
  }

  /** @param dialled - whether we reached the peer at one of its addresses. Others only fill empty places */
  note ({ id, addresses }: Peer, dialled: boolean): void {
    if (addresses.length === 0 || (!dialled && this.#contacts.size >= MAX_CONTACTS)) return
    // A new order alone is not worth a write, so a resting node makes few.
    this.#changed ||= this.#contacts.get(id)?.join() !== addresses.join()
    this.#contacts.set(id, addresses)
  }

  async saveIfDue (): Promise<void> {
    // While the book is nearly empty, a crash would cost most.
    const interval = SAVE_INTERVAL * this.#contacts.size / MAX_CONTACTS
    if (this.#changed && performance.now() - this.#savedAt >= interval) await this.save()
  }

  async save (): Promise<void> {
    if (this.#changed) {
      this.#changed = false
      this.#savedAt = performance.now()
      const write = async (): Promise<void> => {
        await this.#datastore.put(this.#key, new TextEncoder().encode(JSON.stringify(await this.read())))
      }
      this.#saved = this.#saved.then(write, write)
    }
    await this.#saved
  }

  async #load (): Promise<void> {
    const stored = await this.#stored().catch(() => [])
    const contacts = new BoundedMap<string, readonly string[]>(MAX_CONTACTS)
    for (const { id, addresses } of stored.reverse()) contacts.set(id, addresses)
    for (const [id, addresses] of this.#contacts) contacts.set(id, addresses)
    this.#contacts = contacts
  }

  /** Rejects if there is no book yet or it is damaged, and the next write makes a new one. */
  async #stored (): Promise<Peer[]> {
    const stored = JSON.parse(new TextDecoder().decode(await this.#datastore.get(this.#key))) as unknown[]
    return stored.filter(isPeer)
  }
}

function isPeer (value: unknown): value is Peer {
  const { id, addresses } = Object(value) as Record<string, unknown>
  return typeof id === 'string' && Array.isArray(addresses) && addresses.every(each => typeof each === 'string')
}
