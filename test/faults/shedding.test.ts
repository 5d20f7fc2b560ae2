import { Pool } from '../../packages/libp2p/dist/connections/pool.js'
import { test } from '../support/cluster.ts'
import { until } from '../support/until.ts'

// The runner fails on any uncaught exception.
test('a full node survives a second call of a peer whose first is shed', async ({ cluster, onTestFinished }) => {
  const node = await cluster.other({ connectionManager: { maxConnections: 2 } })
  const none = () => new Set<never>()
  const slicing = { wantsLinks: false, links: none, connections: none, hasLink: () => false, isBusy: () => true }
  const pool = Pool.join(node.components, slicing)
  onTestFinished(() => pool.leave(slicing))
  const caller = await cluster.other({ addresses: { listen: [] } })
  await caller.dial(node.getMultiaddrs())
  const first = await until(() => node.getConnections(caller.peerId)[0])
  pool.sliced(first, 'inbound')
  await node.dial((await cluster.other()).getMultiaddrs())
  // Only a connection that has been silent for a second is probed at once.
  await until(() => Date.now() - first.timeline.open > 1500)
  // As when callers come at once, the node takes one more than it has room for.
  node.components.connectionManager.acceptIncomingConnection = () => true
  await caller.dial(node.getMultiaddrs(), { force: true }).catch(() => {})
  await until(() => first.status === 'aborted')
})
