import { identify } from '@libp2p/identify'
import { noise } from '@libp2p/noise'
import { webSockets } from '@libp2p/websockets'
import { yamux } from '@libp2p/yamux'
import { slicer } from '@p2p-slicer/libp2p'
import { createLibp2p } from 'libp2p'
import { Chat, type Line, SLICING } from './chat.ts'

const MAX_SHOWN = 500

function element<T extends HTMLElement> (id: string): T {
  return document.getElementById(id) as T
}

function show ({ nick, text }: Line): void {
  const log = element('log')
  const item = document.createElement('li')
  const name = document.createElement('b')
  // As text, never as markup.
  name.textContent = nick
  item.append(name, ' ', Object.assign(document.createElement('bdi'), { textContent: text }))
  log.append(item)
  if (log.children.length > MAX_SHOWN) log.firstElementChild?.remove()
  item.scrollIntoView()
}

const { bootstrap, period } = await (await fetch('network.json')).json() as { bootstrap: string[], period: number }
const node = await createLibp2p({
  transports: [webSockets()],
  connectionEncrypters: [noise()],
  streamMuxers: [yamux()],
  // In a browser libp2p refuses private addresses and plain WebSockets, and a local network has nothing else.
  connectionGater: { denyDialMultiaddr: () => false },
  // Nobody can dial a page, so it ranks itself below every peer that could serve as a hub.
  services: { identify: identify(), slicer: slicer({ ...SLICING, attribute: 0, bootstrap, period }) }
})

const chat = new Chat(node, { line: show, status: (status) => { element('status').textContent = status } })
await chat.start()

node.services.slicer.onSliceChange(({ slice }) => { element('slice').textContent = slice.name })
setInterval(() => {
  const { rank, networkSize, confidence } = node.services.slicer
  if (rank === undefined) return
  const place = networkSize === undefined
    ? `rank ${rank.toFixed(2)}`
    : `number ${Math.round(rank * networkSize)} from the bottom of ${networkSize}`
  element('rank').textContent = `${place}, ${Math.round(100 * confidence)}% sure`
}, period)

element('form').addEventListener('submit', (event) => {
  event.preventDefault()
  const input = element<HTMLInputElement>('text')
  chat.say(element<HTMLInputElement>('nick').value, input.value)
  input.value = ''
})
element<HTMLButtonElement>('send').disabled = false
