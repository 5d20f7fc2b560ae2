// Makes the libp2p node that the settings describe.
import type { CircuitRelayServerInit } from '@libp2p/circuit-relay-v2'
import type { SlicerInit } from '@p2p-slicer/libp2p'
import { loadKeys } from '../keys.ts'
import { createTcpNode, furtherTransports, type NodeSetup, type TcpNode } from '../tcp-node.ts'
import type { Settings } from './config/flags.ts'
import { withName } from './node-name.ts'

/** libp2p's 128 kB and two minutes are meant for setting up a direct connection. Here a circuit is a lasting link. */
const CIRCUIT_BYTES = 64n * 2n ** 20n
const CIRCUIT_TIME = 3_600_000
/** A reservation outlasts its peer by up to two hours, and those of the departed must not keep others out. */
const RESERVATIONS_A_CONNECTION = 4

/** The settings that are options of the slicer, under the same names. */
const SAME_NAMES: ReadonlyArray<keyof Settings & keyof SlicerInit> = [
  'name', 'slices', 'algorithm', 'period', 'window', 'smoothing', 'margin', 'minSize', 'rest', 'roster', 'olderPeers',
  'bootstrap'
]

export function slicerOptionsOf (settings: Settings, attribute: SlicerInit['attribute']): SlicerInit {
  const same = Object.fromEntries(SAME_NAMES.map(name => [name, settings[name]]))
  return { ...same, attribute, labels: withName(settings.label ?? {}, settings.nodeName), viewSize: settings.view }
}

export async function createHost (
  settings: Settings,
  attribute: SlicerInit['attribute'],
  parts: Pick<NodeSetup, 'datastore' | 'metrics' | 'announceFilter'>
): Promise<TcpNode> {
  const { listen, announce, maxConnections } = settings
  const relay = settings.relay === true ? relayLimits(maxConnections) : undefined
  const setup = { ...await loadKeys(settings), ...parts, listen, announce, maxConnections, relay }
  return createTcpNode(slicerOptionsOf(settings, attribute), { ...setup, transports: furtherTransports() })
}

function relayLimits (maxConnections: number): CircuitRelayServerInit {
  return {
    reservations: {
      maxReservations: RESERVATIONS_A_CONNECTION * maxConnections,
      defaultDataLimit: CIRCUIT_BYTES,
      defaultDurationLimit: CIRCUIT_TIME
    }
  }
}
