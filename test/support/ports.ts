import { once } from 'node:events'
import { createServer } from 'node:net'

/** A port that accepts and never answers, like one behind a firewall that drops packets. It counts its callers. */
export async function silentPort ({ onTestFinished }) {
  const sockets = []
  const server = createServer(socket => sockets.push(socket.on('error', () => {})))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    server.close()
    for (const socket of sockets) socket.destroy()
  })
  return { place: `/ip4/127.0.0.1/tcp/${(server.address() as any).port}`, calls: () => sockets.length }
}

let taken = 1

/** A loopback address of its own, so that no other test's socket can take its port while nothing listens there. */
export function ownPlace () {
  taken++
  if (process.platform !== 'linux') return `/ip4/127.0.0.1/tcp/${24_000 + 100 * (process.pid % 80) + taken}`
  return `/ip4/127.${process.pid % 250 + 1}.0.${taken}/tcp/24001`
}
