import type { TcpNode } from '../../tcp-node.ts'
import type { Controls } from '../controls.ts'
import type { Log } from '../log.ts'
import type { Scrape } from '../metrics.ts'
import type { CommandRole } from '../role/role.ts'

/** What the HTTP API needs of the agent. */
export interface Served {
  readonly node: TcpNode
  readonly controls: Controls
  readonly role: CommandRole | undefined
  readonly log: Log
  readonly scrape: Scrape
  /** Aborts when the node begins to leave. */
  readonly leaving: AbortSignal
}
