import { identify } from '@libp2p/identify'
import { noise } from '@libp2p/noise'
import { webSockets } from '@libp2p/websockets'
import { yamux } from '@libp2p/yamux'
import { slicer } from '@p2p-slicer/libp2p'
import { createLibp2p } from 'libp2p'
import { Chat, SLICING } from './chat.ts'
import { isBlank } from './line.ts'
import { Log } from './log.ts'

/** `'confidence:change'` fires when the confidence passes this. */
const SURE = 0.95

function element<T extends HTMLElement> (id: string): T {
  return document.getElementById(id) as T
}

const nick = element<HTMLInputElement>('nick')
nick.value = localStorage.getItem('nick') ?? nick.value
nick.addEventListener('input', () => { localStorage.setItem('nick', nick.value) })

const { bootstrap, period } = await (await fetch('network.json')).json() as { bootstrap: string[], period: number }
const node = await createLibp2p({
  transports: [webSockets()],
  connectionEncrypters: [noise()],
  streamMuxers: [yamux()],
  // In a browser libp2p refuses private addresses and plain WebSockets, and a local network has nothing else.
  connectionGater: { denyDialMultiaddr: () => false },
  // Nobody can dial a page, so it ranks itself below every other peer, and is never available as a hub.
  services: { identify: identify(), slicer: slicer({ ...SLICING, attribute: 0, available: false, bootstrap, period }) }
})

function showStanding (): void {
  const { slice, networkSize = 1, confidence } = node.services.slicer
  element('slice').textContent = slice?.name ?? 'not known yet'
  element('doubt').hidden = slice === undefined || confidence >= SURE
  element('size').textContent = networkSize === 1 ? 'no other peer in sight' : `one of ${networkSize} peers`
}

for (const event of ['slice:change', 'network:change', 'confidence:change'] as const) {
  node.services.slicer.addEventListener(event, showStanding)
}
showStanding()

const log = new Log(element('log'))
const chat = new Chat(node, {
  line: (line, own) => { log.add(line, own) },
  delivered: (line) => { log.markDelivered(line) },
  status: (status) => { element('status').textContent = status }
})
await chat.start()

element('form').addEventListener('submit', (event) => {
  event.preventDefault()
  const input = element<HTMLInputElement>('text')
  if (!isBlank(input.value)) chat.say(nick.value, input.value)
  input.value = ''
})
element<HTMLButtonElement>('send').disabled = false
