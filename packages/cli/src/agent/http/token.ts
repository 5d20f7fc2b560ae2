import { createHash, timingSafeEqual } from 'node:crypto'
import { readSmallFile } from '../../small-file.ts'

/** The bearer token that a write needs. Only its hash is kept, so nothing can log it. */
export class Token {
  readonly #hash: Buffer

  private constructor (secret: string) {
    this.#hash = hashOf(secret)
  }

  static read (path: string): Token {
    return new Token(readSecret(path))
  }

  /** Hashes have one length, so the time that this takes tells nothing of the token. */
  isIn (authorization = ''): boolean {
    const [, offered = ''] = /^Bearer +(.*)$/i.exec(authorization) ?? []
    return timingSafeEqual(hashOf(offered), this.#hash)
  }
}

export function readSecret (path: string): string {
  try {
    const secret = readSmallFile(path).trim()
    if (!/^[ -~]+$/.test(secret)) throw new Error('it must hold one line of ASCII, which is the token')
    return secret
  } catch (cause) {
    throw new Error(`cannot use --token-file ${path}: ${(cause as Error).message}`, { cause })
  }
}

function hashOf (secret: string): Buffer {
  return createHash('sha256').update(secret).digest()
}
