import { serviceCapabilities, serviceDependencies, type Startable } from '@libp2p/interface'
import type { Slicer, SlicerOptions } from '@p2p-slicer/core'
import { Driver, type Settings } from '@p2p-slicer/core/internal'
import { parseId } from './addresses/forms.ts'
import { bindAttribute } from './bound-attribute.ts'
import type { Host } from './host/components.ts'
import type { SlicerMultiaddr, SlicerPeerId } from './host/types.ts'
import { registerMetrics } from './metrics.ts'
import { PeerPartitions } from './peer-partitions.ts'
import type { Owner } from './run.ts'
import { Repair } from './topics/repair.ts'
import { Libp2pTransport } from './transport.ts'

/** With fewer peers in its view than this, a node tries those that it has stored. */
const FEW_PEERS = 2

interface ServiceInit extends Pick<SlicerOptions<SlicerPeerId>, 'attribute' | 'admit'> {
  settings: Settings
  seeds: readonly string[]
}

/** What the topics service needs of a slicer, beyond what applications see. */
export interface Inside {
  readonly peers: PeerPartitions
  /** Called after each round, so that the topics need no timer of their own. */
  readonly roundListeners: Set<() => void>
  /** As they are now: the partition can change. */
  settings (): Settings
}

export interface SlicerService extends Slicer<SlicerPeerId, SlicerMultiaddr>, Startable {
  readonly inside: Inside
}

const SERVICE_NAME = '@p2p-slicer/libp2p'

export function isSlicerService (service: unknown): service is SlicerService {
  return (service as Record<symbol, unknown> | undefined)?.[Symbol.toStringTag] === SERVICE_NAME
}

/** Core's slicer, with what libp2p needs to start and stop it. */
export function createService (host: Host, { settings, seeds, attribute, admit }: ServiceInit): SlicerService {
  const log = host.logger.forComponent(`p2p-slicer:${settings.name}`)
  const transport = new Libp2pTransport(host, settings, seeds, log, () => ownerOf(driver))
  const updateMetrics = host.metrics && registerMetrics(host.metrics, settings.name)
  const bound = bindAttribute(attribute)
  // The host's own gossipsub needs it as much as slice topics do.
  let repair: Repair | undefined
  const inside: Inside = {
    peers: new PeerPartitions(),
    roundListeners: new Set(),
    settings: () => driver.machine.settings
  }
  const driver: Driver<SlicerPeerId, SlicerMultiaddr> = new Driver({
    settings,
    seeds,
    attribute,
    transport,
    admit: admit && byText(admit),
    discovers: true,
    present: peer => ({ id: parseId(peer.id), multiaddrs: transport.multiaddrsOf(peer) as SlicerMultiaddr[] }),
    log: ({ message }) => { log.error('%s', message) },
    trace: (event, peer, cause) => { log('%s %s - %e', event, peer, cause) },
    heard: (peer, heard) => { inside.peers.note(peer, heard) },
    afterRound: () => {
      bound?.afterRound()
      noteMeasured()
      updateMetrics?.(driver.slicer)
      repair?.survey()
      inside.peers.tick()
      for (const listener of inside.roundListeners) listener()
    }
  })
  // It goes by the number that is ranked, which the application may have set instead.
  const noteMeasured = (): void => { if (bound !== undefined) driver.setMeasured(driver.slicer.attribute !== 0) }
  noteMeasured()
  driver.slicer.onSliceChange(({ slice, rank, confidence }) => {
    log('now in slice %s, at rank %s with confidence %s', slice.name, rank.toFixed(4), confidence.toFixed(2))
  })

  const start = async (): Promise<void> => {
    const { warnings, admits } = ownerOf(driver)
    repair ??= new Repair(host)
    await Promise.all([bound?.start({ host, name: settings.name, log, warnings, admits }), transport.register()])
  }
  const leave = async (): Promise<void> => {
    await driver.stop()
    repair?.end()
    repair = undefined
    await Promise.all([bound?.stop(), transport.part()])
  }

  // An event target's own tag is read-only, so it cannot be assigned with the rest.
  Object.defineProperty(driver.slicer, Symbol.toStringTag, { value: SERVICE_NAME })
  return Object.assign(driver.slicer, {
    [serviceCapabilities]: ['@p2p-slicer/slicer'],
    [serviceDependencies]: ['@libp2p/identify'],
    inside,
    start,
    afterStart: () => { driver.start() },
    beforeStop: leave,
    stop: async () => {
      await leave()
      await transport.unregister()
    }
  })
}

function ownerOf (driver: Driver<SlicerPeerId, SlicerMultiaddr>): Owner {
  return {
    warnings: driver.warnings,
    admits: id => driver.admits(id),
    shun: (id) => { driver.shun(id) },
    warnOfMismatch: (id, how) => { driver.warnOfMismatch(id, how) },
    disconnected: (id) => { driver.machine.disconnected(id) },
    hasLink: id => driver.machine.partners.has(id),
    isLonely: () => driver.slicer.stats.view < FEW_PEERS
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
