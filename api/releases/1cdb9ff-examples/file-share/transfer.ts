import { createHash } from 'node:crypto'
import { constants, createReadStream } from 'node:fs'
import { copyFile, link, mkdir, mkdtemp, open, readdir, rm, stat } from 'node:fs/promises'
import { extname, join } from 'node:path'
import type { Libp2p } from '@libp2p/interface'
import { lpStream } from '@libp2p/utils'
import { multiaddr } from '@multiformats/multiaddr'
import type { Listing } from './catalogue.ts'

const FETCH = '/p2p-slicer-example/fetch/1.0.0'
const CHUNK_BYTES = 64 * 1024
const TIMEOUT = 15_000

type Progress = (bytes: number) => void

const patiently = (): { signal: AbortSignal } => ({ signal: AbortSignal.timeout(TIMEOUT) })

/** Serves the plain files of a folder. Peers ask by hash, so no name of theirs ever becomes a path here. */
export async function shareFolder (node: Libp2p, folder: string): Promise<Listing[]> {
  const paths = new Map<string, string>()
  const listings: Listing[] = []
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    if (!entry.isFile() || entry.name.startsWith('.')) continue
    const path = join(folder, entry.name)
    const hash = createHash('sha256')
    for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer)
    const sha256 = hash.digest('hex')
    paths.set(sha256, path)
    listings.push({ name: entry.name, size: (await stat(path)).size, sha256, at: String(node.getMultiaddrs()[0]) })
  }
  await node.handle(FETCH, async (stream) => {
    const frames = lpStream(stream, { maxDataLength: 64 })
    const path = paths.get(new TextDecoder().decode((await frames.read(patiently())).subarray()))
    if (path === undefined) throw new Error('no such file')
    for await (const chunk of createReadStream(path, { highWaterMark: CHUNK_BYTES })) {
      await frames.write(chunk as Buffer, patiently())
      // Each chunk is acknowledged, so a slow disk at the other end never has more than one waiting.
      await frames.read(patiently())
    }
    await stream.close()
  })
  return listings
}

/** Fetches a file into `folder`. It appears there only once it is whole and its hash is right. @returns its path */
export async function download (node: Libp2p, listing: Listing, folder: string, progress: Progress): Promise<string> {
  await mkdir(folder, { recursive: true })
  const scratch = await mkdtemp(join(folder, '.partial-'))
  try {
    await receive(node, listing, join(scratch, 'file'), progress)
    return await keep(join(scratch, 'file'), folder, safeName(listing.name))
  } finally {
    await rm(scratch, { recursive: true })
  }
}

async function receive (node: Libp2p, { at, size, sha256 }: Listing, path: string, progress: Progress): Promise<void> {
  const stream = await node.dialProtocol(multiaddr(at), FETCH, patiently())
  const file = await open(path, 'wx')
  try {
    const frames = lpStream(stream, { maxDataLength: CHUNK_BYTES })
    const hash = createHash('sha256')
    await frames.write(new TextEncoder().encode(sha256), patiently())
    for (let received = 0; received < size;) {
      const chunk = (await frames.read(patiently())).subarray()
      received += chunk.length
      if (chunk.length === 0 || received > size) throw new Error('the file does not have its listed size')
      hash.update(chunk)
      await file.appendFile(chunk)
      await frames.write(Uint8Array.of(1), patiently())
      progress(received)
    }
    if (hash.digest('hex') !== sha256) throw new Error('the file does not have its listed hash')
    await stream.close()
  } catch (error) {
    stream.abort(error as Error)
    throw error
  } finally {
    await file.close()
  }
}

/** Linking fails where the name is taken, even by a symbolic link, so nothing is ever overwritten. */
async function keep (source: string, folder: string, name: string): Promise<string> {
  const extension = extname(name)
  const stem = name.slice(0, name.length - extension.length)
  for (let copy = 0; ; copy++) {
    const path = join(folder, copy === 0 ? name : `${stem} (${copy})${extension}`)
    try {
      // Some file systems have no links.
      await link(source, path).catch(async () => copyFile(source, path, constants.COPYFILE_EXCL))
      return path
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error
    }
  }
}

/** A peer's file name as one plain, visible name that is legal on every system. */
export function safeName (remote: string): string {
  const plain = (remote.split(/[/\\]/).at(-1) ?? '').replace(/[\p{C}<>:"|?*]/gu, '_')
  const name = [...plain].slice(-60).join('').replace(/^[.\s-]+|[.\s]+$/g, '')
  return name === '' || /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name) ? `file${name && '-'}${name}` : name
}
