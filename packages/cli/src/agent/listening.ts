// The addresses that the node listens on: what is wrong with them, and whom they let in.
import { swarmKeyAdvice } from '../swarm-key.ts'
import { LOOPBACK, type TcpNode } from '../tcp-node.ts'
import type { Settings } from './config/flags.ts'

const ON_LOOPBACK = /^\/(ip4\/127\.[\d.]+|ip6\/::1|dns[46]?\/localhost)\//

type Addresses = Pick<Settings, 'listen' | 'announce' | 'swarmKey'>

/** libp2p would listen there, without a certificate, and fail every caller. */
export function checkListen ({ listen = [] }: Addresses): void {
  const direct = listen.filter(address => !address.includes('/p2p-circuit'))
  const secure = direct.find(address => /\/(wss|tls)(\/|$)/.test(address))
  if (secure === undefined) return
  throw new Error(`cannot listen on ${secure}: listen on /ws behind a proxy that does TLS, and --announce the proxy`)
}

export async function startListening (node: TcpNode, { listen = [LOOPBACK], swarmKey }: Addresses): Promise<void> {
  try {
    await node.start()
  } catch (cause) {
    const fault = listenFault(cause as Error, swarmKey !== undefined)
    throw new Error(`cannot listen on ${listen.join(', ')}: ${fault}`, { cause })
  }
}

/** The warning for a node that strangers may reach: directly, by a relay, or by the proxy that it announces. */
export function exposureOf ({ listen = [], announce = [], swarmKey }: Addresses): string | undefined {
  const outward = [...listen, ...announce].find(address => !ON_LOOPBACK.test(address))
  if (outward === undefined || swarmKey !== undefined) return undefined
  return `anyone who reaches ${outward} can join the network and claim its top slice. Close it with --swarm-key`
}

/** libp2p's own message runs to several paragraphs and a stack. */
function listenFault ({ message }: Error, hasSwarmKey: boolean): string {
  const systemFault = /listen (E[A-Z]+: .*)/.exec(message)?.[1]
  if (systemFault !== undefined) return systemFault
  const relayFault = /p2p-circuit: (?!Unsupported)(.*)/.exec(message)?.[1]
  if (relayFault === undefined) {
    return /Unsupported|valid/i.test(message) ? 'only TCP, WebSockets and relays will do' : message
  }
  const mayBeKey = /EncryptionFailed|ECONNRESET|EOF|Timeout|Abort/.test(relayFault)
  return `the relay gave no reservation: ${relayFault}${mayBeKey ? `. ${swarmKeyAdvice(hasSwarmKey)}` : ''}`
}
