import { type Logger, serviceCapabilities, serviceDependencies, type Startable } from '@libp2p/interface'
import type { Peer, SlicerOptions, SlicerWarning } from '@p2p-slicer/core'
import { Driver, type Settings } from '@p2p-slicer/core/internal'
import { parseId } from './addresses.ts'
import type { Host } from './host.ts'
import type { SlicerMultiaddr, SlicerPeerId } from './index.ts'
import { watchForPeers } from './introductions.ts'
import { registerMetrics } from './metrics.ts'
import { Libp2pTransport } from './transport.ts'

/** With fewer peers in its view than this, a node tries those that the host discovers. */
const FEW_PEERS = 2

interface ServiceInit extends Pick<SlicerOptions<SlicerPeerId>, 'attribute' | 'admit'> {
  settings: Settings
  seeds: readonly string[]
}

/** Core's driver, living by a libp2p node's life cycle. */
export class SlicerService extends Driver<SlicerPeerId, SlicerMultiaddr> implements Startable {
  readonly [Symbol.toStringTag] = '@p2p-slicer/libp2p'
  readonly [serviceCapabilities] = ['@p2p-slicer/slicer']
  readonly [serviceDependencies] = ['@libp2p/identify']
  readonly settings: Settings
  readonly #host: Host
  readonly #log: Logger
  readonly #transport: Libp2pTransport
  readonly #updateMetrics: ReturnType<typeof registerMetrics> | undefined
  #unwatch: (() => void) | undefined

  constructor (host: Host, { settings, seeds, attribute, admit }: ServiceInit) {
    const log = host.logger.forComponent(`p2p-slicer:${settings.name}`)
    const transport = new Libp2pTransport(host, settings, log)
    super({ settings, seeds, attribute, transport, admit: admit && byText(admit) })
    this.settings = settings
    this.#host = host
    this.#log = log
    this.#transport = transport
    this.#updateMetrics = host.metrics && registerMetrics(host.metrics, settings.name)
    transport.owner = { admits: id => this.admits(id), shun: (id) => { this.machine.shun(id) } }
    this.onSliceChange(({ slice, rank, confidence }) => {
      log('now in slice %s, at rank %s with confidence %s', slice.name, rank.toFixed(4), confidence.toFixed(2))
    })
  }

  async start (): Promise<void> {
    await this.#transport.register()
  }

  afterStart (): void {
    this.begin()
    this.#unwatch ??= watchForPeers(this.#host, {
      name: this.settings.name,
      pool: this.#transport.pool,
      lonely: () => this.stats.view < FEW_PEERS,
      introduce: peer => this.#transport.receiver?.introduce(peer),
      mismatch: (peer, how) => { this.warnOfMismatch(peer, how) }
    })
  }

  beforeStop (): void {
    this.#unwatch?.()
    this.#unwatch = undefined
    this.end()
  }

  async stop (): Promise<void> {
    this.beforeStop()
    await this.#transport.unregister()
  }

  protected override afterRound (): void {
    this.#updateMetrics?.(this)
  }

  protected log ({ message }: SlicerWarning): void {
    this.#log.error('%s', message)
  }

  protected override trace (event: string, peer: string, cause: unknown): void {
    this.#log('%s %s - %e', event, peer, cause)
  }

  protected present (peer: Peer): { id: SlicerPeerId, multiaddrs: SlicerMultiaddr[] } | undefined {
    const multiaddrs = this.#transport.multiaddrsOf(peer) as SlicerMultiaddr[]
    return multiaddrs.length === 0 ? undefined : { id: parseId(peer.id), multiaddrs }
  }
}

/** An id that does not parse is hearsay's fault, not `admit`'s, so it is refused without a warning. */
function byText (admit: (id: SlicerPeerId) => boolean): (id: string) => boolean {
  return (text) => {
    let id: SlicerPeerId
    try {
      id = parseId(text)
    } catch {
      return false
    }
    return admit(id)
  }
}
