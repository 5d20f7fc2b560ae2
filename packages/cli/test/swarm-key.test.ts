import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, it } from 'vitest'
import { loadSwarmKey } from '../src/swarm-key.ts'

const folder = mkdtempSync(join(tmpdir(), 'swarm-key-'))
const key = Buffer.from(Array.from({ length: 32 }, (_, place) => (10 + place * 29) % 256))
const hex = key.toString('hex')
const HEADER = '/key/swarm/psk/1.0.0/'
const usual = `${HEADER}\n/base16/\n${hex}`

function load (contents) {
  const path = join(folder, crypto.randomUUID())
  writeFileSync(path, contents)
  return loadSwarmKey(path)
}

afterAll(() => { rmSync(folder, { recursive: true }) })

describe('a swarm key\'s file', () => {
  it.for([
    ['base16', `${usual}\n`],
    ['capitals and Windows line ends', `\ufeff${HEADER}\r\n/base16/\r\n${hex.toUpperCase()}\r\n`],
    ['UTF-16', Buffer.from(`\ufeff${usual}\n`, 'utf16le')],
    ['base64', `${HEADER}\n/base64/\n${key.toString('base64')}\n`],
    ['binary', Buffer.concat([Buffer.from(`${HEADER}\n/bin/\n`), key])]
  ])('is read in %s', async ([, contents]) => {
    expect(new TextDecoder().decode(await load(contents))).toBe(usual)
  })

  it.for([
    ['is empty', '', 'three lines'],
    ['has only the digits', hex, 'three lines'],
    ['is cut short', usual.slice(0, -2), '32 bytes'],
    ['has a stray letter', `${usual}x`, '32 bytes'],
    ['names no encoding', `${HEADER}\n${hex}\n`, 'second line']
  ])('is refused, and not quoted, if it %s', async ([, contents, reason]) => {
    const { message } = await load(contents).catch(error => error)
    expect(message).toMatch(new RegExp(`^cannot use --swarm-key .*${reason}`))
    expect(message).not.toContain(hex.slice(0, 16))
  })
})
