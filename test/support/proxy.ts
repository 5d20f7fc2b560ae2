import { once } from 'node:events'
import { connect, createServer } from 'node:net'

/**
 * A port that passes each caller on to the place that `choose` gives, as a load balancer or a firewall does.
 * After `forget`, the flows that exist swallow everything, while new ones work.
 */
export async function proxy ({ onTestFinished }, choose) {
  const flows = []
  const server = createServer((near) => {
    const place = choose()
    if (place === undefined) {
      near.destroy()
      return
    }
    const [, , host, , port] = place.split('/')
    const flow = { ends: [near, connect(Number(port), host)], forgotten: false }
    flows.push(flow)
    for (const [from, to] of [flow.ends, flow.ends.toReversed()]) {
      from.setNoDelay().on('error', () => {})
      from.on('data', data => flow.forgotten || to.write(data)).on('close', () => flow.forgotten || to.end())
    }
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    server.close()
    for (const socket of flows.flatMap(({ ends }) => ends)) socket.destroy()
  })
  return {
    place: `/ip4/127.0.0.1/tcp/${(server.address() as any).port}`,
    calls: () => flows.length,
    forget: () => { for (const flow of flows) flow.forgotten = true }
  }
}
