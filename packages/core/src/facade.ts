import type { FindPeersOptions, FoundPeer, SettleOptions, Slice, Slicer, SlicerStats } from './api.ts'
import { checkFinite, checkInteger, checkKeys, checkRange } from './checks.ts'
import { SlicerStoppedError } from './errors.ts'
import { SlicerEmitter } from './events.ts'
import type { Machine } from './machine.ts'
import type { Peer } from './transport.ts'

const MAX_FOUND = 256

interface Wait {
  /** Settles the wait if its time has come. */
  poll (): void
  fail (reason: unknown): void
}

/** A machine as an application sees it. Whoever drives the machine calls `publish` after each step. */
export abstract class Facade<Id, Address> extends SlicerEmitter implements Slicer<Id, Address> {
  protected abstract readonly machine: Machine
  protected abstract readonly traffic: Pick<SlicerStats, 'bytesSent' | 'bytesReceived'>
  readonly #waits = new Set<Wait>()

  /** Turns a peer into the transport's own types, or refuses it. */
  protected abstract present (peer: Peer): Pick<FoundPeer<Id, Address>, 'id' | 'multiaddrs'> | undefined

  get slice (): Slice | undefined {
    return this.machine.slice
  }

  get slices (): readonly Slice[] {
    return this.machine.settings.partition.slices
  }

  get rank (): number | undefined {
    return this.machine.rank
  }

  get confidence (): number {
    return this.running ? this.machine.confidence : 0
  }

  get attribute (): number {
    return this.machine.key.attribute
  }

  get networkSize (): number | undefined {
    return this.machine.protocol.estimate?.size
  }

  get fallback (): boolean {
    return this.machine.protocol.fallback ?? false
  }

  get stats (): SlicerStats {
    const { ticks, counters, membership: { view, links } } = this.machine
    return { rounds: ticks, ...counters, ...this.traffic, view: view.entries.length, links: links?.all.length ?? 0 }
  }

  setAttribute (value: number): void {
    this.machine.setAttribute(checkFinite('attribute', value))
  }

  quantile (p: number): number | undefined {
    checkRange('p', p, 0, 1)
    return this.machine.protocol.quantile?.(p)
  }

  async whenSettled (options: SettleOptions = {}): Promise<Slice> {
    checkKeys('the options', options, ['confidence', 'signal'])
    const wanted = checkRange('confidence', options.confidence ?? 0.95, 0, 1)
    return this.#wait(options.signal, () => this.running && (this.confidence >= wanted || this.machine.settled) ? this.slice : undefined)
  }

  async findPeers (options: FindPeersOptions): Promise<Array<FoundPeer<Id, Address>>> {
    checkKeys('the options', options, ['slice', 'count', 'signal'])
    const slice = this.machine.settings.partition.find(options.slice)
    const count = checkInteger('count', options.count, 0, MAX_FOUND)
    options.signal?.throwIfAborted()
    if (!this.running) throw new SlicerStoppedError()
    let found: Array<FoundPeer<Id, Address>> | undefined
    const cancel = this.machine.finder.start(slice, Math.min(count, this.machine.othersIn(slice)), (peers) => {
      found = peers.flatMap((peer) => {
        const presented = this.present(peer)
        return presented === undefined ? [] : [{ ...presented, attribute: peer.attribute, slice }]
      })
    })
    try {
      return await this.#wait(options.signal, () => found)
    } finally {
      cancel()
    }
  }

  protected publish (): void {
    const { slice, rank, confidence } = this
    if (this.running && slice !== undefined && rank !== undefined) this.announce({ slice, rank, confidence })
    for (const wait of this.#waits) wait.poll()
  }

  protected failWaits (): void {
    for (const wait of this.#waits) wait.fail(new SlicerStoppedError())
  }

  #wait<T> (signal: AbortSignal | undefined, result: () => T | undefined): Promise<T> {
    signal?.throwIfAborted()
    return new Promise((resolve, reject) => {
      // A signal of its own: many waits on the caller's one would draw Node's MaxListeners warning.
      const own = signal && AbortSignal.any([signal])
      const abort = (): void => { wait.fail(own?.reason) }
      const end = (): void => {
        this.#waits.delete(wait)
        own?.removeEventListener('abort', abort)
      }
      const wait: Wait = {
        poll: () => {
          const value = result()
          if (value === undefined) return
          end()
          resolve(value)
        },
        fail: (reason) => {
          end()
          reject(reason)
        }
      }
      own?.addEventListener('abort', abort)
      this.#waits.add(wait)
      wait.poll()
    })
  }
}
