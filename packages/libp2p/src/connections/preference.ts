import type { Connection } from '@libp2p/interface'
import { circuitOf } from '../addresses/forms.ts'
import { carriesPubsub } from './uses.ts'

/**
 * The best of the connections with one peer. Both ends come to the same choice, so the others fall idle.
 *
 * @param self - this node's id
 */
export function preferred (connections: readonly Connection[], self: string): Connection | undefined {
  const open = connections.filter(({ status }) => status === 'open')
  if (open.length < 2) return open[0]
  const merits: Array<(connection: Connection) => boolean> = [
    ({ limits }) => limits == null,
    connection => circuitOf(connection) === undefined,
    // Pubsub does not move to another connection, so the one that it uses stays open anyway.
    carriesPubsub,
    ({ direction, remotePeer }) => (direction === 'outbound') === (self < remotePeer.toString())
  ]
  return merits.reduce((best, merit) => best.some(merit) ? best.filter(merit) : best, open)[0]
}
