// The key of a libp2p private network, in the file format of IPFS's `swarm.key`.
import { randomBytes } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { buffer } from 'node:stream/consumers'
import { Command, Option } from 'commander'

const HEADER = '/key/swarm/psk/1.0.0/'
const KEY_BYTES = 32
/** A key file has about 95 bytes, and a path given by mistake may be of any size. */
const MAX_FILE_BYTES = 1024

export function swarmKeyCommand (): Command {
  return new Command('swarm-key')
    .description('print a new key for a closed network; save it in a file for --swarm-key')
    .action(() => { console.log(fileText(randomBytes(KEY_BYTES))) })
}

export function swarmKeyFlag (): Option {
  return new Option('--swarm-key <file>', 'the key of a closed network, as the command swarm-key prints it')
}

/** Reads a key in any of IPFS's three encodings, and gives it in the one that libp2p reads. No error quotes it. */
export async function loadSwarmKey (path: string): Promise<Uint8Array> {
  try {
    const bytes = await buffer(createReadStream(path, { end: MAX_FILE_BYTES }))
    return new TextEncoder().encode(fileText(parseKey(bytes)))
  } catch (cause) {
    throw new Error(`cannot use --swarm-key ${path}: ${(cause as Error).message}`, { cause })
  }
}

/** What to say of a peer that took the call, and with which no handshake came about. Neither end can know more. */
export function swarmKeyAdvice (hasKey: boolean): string {
  return hasKey
    ? 'The likely cause is the swarm key: that node has another one than --swarm-key, or none'
    : 'The likely cause is a missing swarm key: if the network is closed, pass its key with --swarm-key'
}

function fileText (key: Buffer): string {
  return `${HEADER}\n/base16/\n${key.toString('hex')}`
}

function parseKey (file: Buffer): Buffer {
  // Windows PowerShell's `>` writes UTF-16, and some editors put a mark before UTF-8.
  const text = file[0] === 0xff ? file.toString('utf16le', 2) : file.toString('latin1').replace(/^\xef\xbb\xbf/, '')
  const [, header, encoding, body] = /^\s*(\S+)\s*\n\s*(\S+)[ \r]*\n(.*)$/s.exec(text) ?? []
  if (header !== HEADER) {
    throw new Error(`a swarm key has three lines, of which the first is ${HEADER}. Make one with the command swarm-key`)
  }
  const key = decode(encoding, body)
  if (key?.length !== KEY_BYTES) throw new Error(`its third line must be a key of ${KEY_BYTES} bytes in ${encoding}`)
  return key
}

/** Node's own decoders skip what they do not understand. */
function decode (encoding: string, body: string): Buffer | undefined {
  const digits = body.trim()
  switch (encoding) {
    case '/base16/': return /^([\da-f]{2})+$/i.test(digits) ? Buffer.from(digits, 'hex') : undefined
    case '/base64/': return /^[a-z\d+/]+=*$/i.test(digits) ? Buffer.from(digits, 'base64') : undefined
    case '/bin/': return Buffer.from(body, 'latin1').subarray(0, KEY_BYTES)
    default: throw new Error('its second line must be /base16/, /base64/ or /bin/')
  }
}
