import { createInterface } from 'node:readline'
import { identify } from '@libp2p/identify'
import type { Libp2p } from '@libp2p/interface'
import { tcp } from '@libp2p/tcp'
import { webSockets } from '@libp2p/websockets'
import { slicer } from '@p2p-slicer/libp2p'
import { Command } from 'commander'
import { createLibp2p } from 'libp2p'
import { DEMO, type NetworkFlags, overTcp, positive, run, say, stopOnExit, withNetworkFlags } from '../shared/setup.ts'
import { Chat, type ChatEvents, SLICING } from './chat.ts'
import { isBlank } from './line.ts'
import { servePage } from './serve.ts'

interface Peer {
  readonly node: Libp2p
  readonly chat: Chat
}

const ON_TERMINAL: ChatEvents = {
  line: ({ nick, text }) => { say(`<${nick}> ${text}`) },
  status: (status) => { say(`* ${status}`) }
}

async function startPeer (bandwidth: number, flags: NetworkFlags, events: ChatEvents): Promise<Peer> {
  const { listen, bootstrap, period } = flags
  const node = await createLibp2p({
    // Pages come in over WebSockets, on a port of their own.
    ...overTcp([listen, listen.replace(/\/tcp\/\d+$/, '/tcp/0/ws')]),
    transports: [tcp(), webSockets()],
    services: { identify: identify(), slicer: slicer({ ...SLICING, attribute: bandwidth, bootstrap, period }) }
  })
  const chat = new Chat(node, events)
  await chat.start()
  return { node, chat }
}

function addresses ({ node }: Peer, web: boolean): string[] {
  return node.getMultiaddrs().map(String).filter(address => address.includes('/ws/') === web)
}

async function converse (peer: Peer, nick: string, command?: (line: string) => Promise<boolean>): Promise<void> {
  for await (const line of createInterface({ input: process.stdin })) {
    try {
      if (isBlank(line) || await command?.(line) === true) continue
      peer.chat.say(nick, line)
      if (peer.chat.alone) say('* not delivered yet: it goes out once there is a hub')
    } catch (error) {
      say(`* not sent: ${(error as Error).message}`)
    }
  }
}

async function demo (): Promise<void> {
  const others: Peer[] = []
  for (const bandwidth of [10, 20, 30, 40, 50, 800, 900]) {
    const nick = `peer-${bandwidth}`
    const peer: Peer = await startPeer(bandwidth, { ...DEMO, bootstrap: others[0] && addresses(others[0], false) }, {
      line: ({ text }) => { if (text === 'ping') queueMicrotask(() => { peer.chat.say(nick, 'pong') }) },
      status: (status) => { if (status.includes('serving')) say(`* ${nick} is ${status}`) }
    })
    others.push(peer)
  }
  const you = await startPeer(5, { ...DEMO, bootstrap: addresses(others[0], false) }, ON_TERMINAL)
  const url = await servePage(0, () => ({ bootstrap: addresses(you, true), period: DEMO.period }))
  say(`Eight peers are running. Open ${url} to add a ninth.`)
  say('Type to chat. "ping" makes the other peers answer, /kill stops the fastest one, and Ctrl-C ends the demo.')
  await converse(you, 'you', async (line) => {
    if (line === '/kill') await others.pop()?.node.stop()
    return line === '/kill'
  })
  process.exit()
}

const program = new Command('chat').description('A chat whose fastest quarter of peers act as hubs.')
program.command('demo', { isDefault: true }).description('run eight peers and a web page on this machine').action(demo)
withNetworkFlags(program.command('peer').description('run one peer'))
  .requiredOption('--nick <name>', 'your name')
  .requiredOption('--bandwidth <mbps>', 'your upload bandwidth', positive)
  .option('--web <port>', 'also serve the web page; 0 picks a free port', Number)
  .action(async (flags: NetworkFlags & { nick: string, bandwidth: number, web?: number }) => {
    const peer = await startPeer(flags.bandwidth, flags, ON_TERMINAL)
    stopOnExit(peer.node)
    say(`Others join with --bootstrap ${addresses(peer, false)[0]}`)
    if (flags.web !== undefined) {
      const url = await servePage(flags.web, () => ({ bootstrap: addresses(peer, true), period: flags.period }))
      say(`Open ${url}`)
    }
    await converse(peer, flags.nick)
  })
await run(program)
