import { lpStream } from '@libp2p/utils'
import { descriptor } from '../../packages/core/test/mesh.ts'
import { checkOptions } from '../../packages/core/src/model/settings.ts'
import { decode } from '../../packages/core/src/wire/decode.ts'
import { encode } from '../../packages/core/src/wire/encode.ts'
import { setupOf } from '../../packages/core/src/wire/setup.ts'
import { idOf } from './cluster.ts'

export const protocol = channel => `/p2p-slicer/default/${channel}/1.0.0`
export const frameOf = (message, options = {}) => encode(setupOf(checkOptions({ attribute: 0, ...options })), message)

export function shuffle (node, fields = {}) {
  const sender = { ...descriptor(idOf(node)), addresses: node.getMultiaddrs().map(String) }
  return { channel: 'shuffle', reply: false, id: 1, link: 0, sender, entries: [], fellows: [], ...fields }
}

/** Makes a plain node answer shuffles like a slicer, and leaves its other streams to `misbehave`. */
export async function playSlicer (node, misbehave, { entries = () => [], ...options } = {}) {
  await node.handle(protocol('shuffle'), (stream, connection) => {
    const frames = lpStream(stream)
    void (async () => {
      for (;;) {
        const { id } = decode(connection.remotePeer.toString(), 'shuffle', (await frames.read()).subarray()).message
        await frames.write(frameOf(shuffle(node, { reply: true, id, link: 2, entries: entries() }), options))
      }
    })().catch(() => {})
  })
  const handler = (stream) => { Promise.resolve(misbehave(stream)).catch(() => {}) }
  await node.handle(['riffle', 'upd', 'find'].map(protocol), handler)
}
