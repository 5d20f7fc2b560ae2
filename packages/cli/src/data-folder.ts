import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { MemoryDatastore } from 'datastore-core/memory'
import type { LevelDatastore } from 'datastore-level'
import { Key } from 'interface-datastore'

/** Milliseconds between tries at a disk that has failed. */
const RETRY_PAUSE = 5000

/** Whom the store tells. */
export interface DataAudience {
  /** Called at the first of a run of failures. */
  failed (message: string): void
  recovered (message: string): void
}

/**
 * The store of peers. It is held in memory and copied to a folder, because libp2p closes each new stream while its
 * store cannot be written. LevelDB logs each write before it applies it, so a kill loses the last few at most, and it
 * locks the folder against a second process.
 */
export class DataFolder extends MemoryDatastore {
  readonly #folder: string
  readonly #audience: DataAudience
  readonly #closing = new AbortController()
  /** The keys whose value, or absence, the disk has yet to get. */
  readonly #unsaved = new Set<string>()
  #disk: LevelDatastore | undefined
  #failing = false
  #saving: Promise<void> | undefined

  private constructor (folder: string, audience: DataAudience) {
    super()
    this.#folder = folder
    this.#audience = audience
  }

  /** The folder is made if it is missing. Of all faults, only a full disk lets the node start without it. */
  static async open (folder: string, audience: DataAudience): Promise<DataFolder> {
    const data = new DataFolder(folder, audience)
    try {
      await data.#openDisk()
    } catch (cause) {
      const fault = faultOf(cause as Error)
      if (!/no space left|quota exceeded|EDQUOT|not enough space/i.test(fault)) {
        throw new Error(`cannot use --data ${folder}: ${fault}`, { cause })
      }
      data.#fail(fault)
      data.#saveSoon()
    }
    return data
  }

  override async put (key: Key, value: Uint8Array): Promise<Key> {
    this.#unsaved.add(key.toString())
    const stored = super.put(key, value)
    this.#saveSoon()
    return stored
  }

  override async delete (key: Key): Promise<void> {
    this.#unsaved.add(key.toString())
    const deleted = super.delete(key)
    this.#saveSoon()
    return deleted
  }

  /** Tries once more to write what is left. */
  async close (): Promise<void> {
    this.#closing.abort()
    await this.#saving
    await this.#disk?.close()
  }

  #saveSoon (): void {
    if (!this.#closing.signal.aborted) this.#saving ??= this.#saveAll()
  }

  async #saveAll (): Promise<void> {
    const { signal } = this.#closing
    do {
      if (this.#failing) await sleep(RETRY_PAUSE, undefined, { signal }).catch(() => {})
      try {
        await this.#save()
        if (this.#failing) this.#audience.recovered(`--data ${this.#folder} can be written again`)
        this.#failing = false
      } catch (error) {
        this.#fail(faultOf(error as Error))
      }
    } while (this.#failing ? !signal.aborted : this.#unsaved.size > 0)
    this.#saving = undefined
  }

  async #save (): Promise<void> {
    // After a failed write, LevelDB's log ends in a torn record, and is sound again only once it has been reopened.
    const disk = this.#disk === undefined || this.#failing ? await this.#openDisk() : this.#disk
    const names = [...this.#unsaved]
    this.#unsaved.clear()
    try {
      const batch = disk.batch()
      for (const key of names.map(name => new Key(name))) {
        if (await this.has(key)) batch.put(key, await this.get(key))
        else batch.delete(key)
      }
      await batch.commit()
    } catch (error) {
      for (const name of names) this.#unsaved.add(name)
      throw error
    }
  }

  /** Takes from the disk what memory lacks, and leaves all that memory had to be saved. */
  async #openDisk (): Promise<LevelDatastore> {
    await this.#disk?.close()
    const disk = this.#disk = await openLevel(this.#folder)
    for await (const key of this.queryKeys({})) this.#unsaved.add(key.toString())
    for await (const { key, value } of disk.query({})) {
      if (!this.#unsaved.has(key.toString())) await super.put(key, value)
    }
    return disk
  }

  #fail (fault: string): void {
    const message = `cannot write to --data ${this.#folder}, so peers are kept in memory for now: ${fault}`
    if (!this.#failing) this.#audience.failed(message)
    this.#failing = true
  }
}

async function openLevel (folder: string): Promise<LevelDatastore> {
  // Loaded late, so that the other commands run where its binary does not.
  const { LevelDatastore } = await import('datastore-level')
  // A folder of its own, as LevelDB deletes files that are named like its own.
  const path = join(folder, 'datastore')
  mkdirSync(path, { recursive: true, mode: 0o700 })
  const datastore = new LevelDatastore(path)
  // The datastore's own `open` would drop the cause.
  await datastore.db.open()
  return datastore
}

function faultOf (error: Error): string {
  const { code, message } = (error.cause ?? error) as NodeJS.ErrnoException
  if (code === 'LEVEL_LOCKED') return 'another node is using it. Give each node a folder of its own'
  if (message.startsWith('Corruption')) return `it is damaged (${message}). Move it away to start afresh`
  return message
}
