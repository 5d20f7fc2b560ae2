import { randomBytes } from 'node:crypto'
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { identify } from '@libp2p/identify'
import { slicer } from '@p2p-slicer/libp2p'
import { uploadSpeed } from '@p2p-slicer/libp2p/speed'
import { SingleBar } from 'cli-progress'
import { Command } from 'commander'
import { createLibp2p } from 'libp2p'
import { DEMO, type NetworkFlags, overTcp, positive, run, say, stopOnExit, withNetworkFlags } from '../shared/setup.ts'
import { eventually } from '../shared/waiting.ts'
import type { Listing } from './catalogue.ts'
import { type ShareNode, SLICING } from './hub.ts'
import { IndexService } from './index-service.ts'
import { download, shareFolder } from './transfer.ts'

interface Peer {
  readonly node: ShareNode
  readonly index: IndexService
}

interface PeerFlags extends NetworkFlags {
  share?: string
  /** In Mbit/s. */
  upload?: number
}

async function startPeer ({ listen, bootstrap, period, share, upload }: PeerFlags): Promise<Peer> {
  const node = await createLibp2p({
    ...overTcp([listen]),
    services: { identify: identify(), slicer: slicer({ ...SLICING, attribute: uploadSpeed(), bootstrap, period }) }
  })
  if (upload !== undefined) node.services.slicer.setAttribute(upload * 1e6)
  return { node, index: new IndexService(node, share === undefined ? [] : await shareFolder(node, share)) }
}

function describeUploads (peers: ReadonlyArray<{ attribute: number }>): string {
  return `${peers.map(({ attribute }) => (attribute / 1e6).toFixed(1)).join(', ')} Mbit/s`
}

async function fetchFile ({ node }: Peer, listing: Listing, folder: string): Promise<void> {
  const format = '{bar} {percentage}% of {total} bytes'
  const bar = new SingleBar({ format, noTTYOutput: true, linewrap: true, gracefulExit: false })
  bar.start(listing.size, 0)
  const path = await download(node, listing, folder, (bytes) => { bar.update(bytes) }).finally(() => { bar.stop() })
  say(`Saved ${path}; its SHA-256 is as listed.`)
}

async function prompt (peer: Peer, downloads: string): Promise<void> {
  let results: Listing[] = []
  for await (const line of createInterface({ input: process.stdin })) {
    const [, verb, rest] = /^\s*(\S*)\s*(.*)$/s.exec(line) ?? []
    try {
      if (verb === 'search' && rest !== '') {
        results = await peer.index.search(rest)
        results.forEach(({ name, size }, i) => { say(`${i + 1}. ${name} (${size} bytes)`) })
        say(`${results.length} found`)
      } else if (verb === 'get' && results[Number(rest) - 1] !== undefined) {
        await fetchFile(peer, results[Number(rest) - 1], downloads)
      } else {
        say('Type "search WORDS", and then "get NUMBER".')
      }
    } catch (error) {
      say(`That failed: ${(error as Error).message}`)
    }
  }
}

async function demo (): Promise<void> {
  const root = await mkdtemp(join(tmpdir(), 'file-share-'))
  await mkdir(join(root, 'shared'))
  await writeFile(join(root, 'shared', 'holiday film.bin'), randomBytes(8_000_000))
  say('Starting seven peers. One shares a film, and says that it uploads 1 Mbit/s. The others measure their upload.')
  const sharer = await startPeer({ ...DEMO, share: join(root, 'shared'), upload: 1 })
  const bootstrap = sharer.node.getMultiaddrs().map(String)
  const others: Peer[] = []
  while (others.length < 6) others.push(await startPeer({ ...DEMO, bootstrap }))
  const slicers = others.map(({ node }) => node.services.slicer)
  await eventually(() => slicers.every(({ attribute }) => attribute > 0))
  say(`Over loopback they have measured ${describeUploads(slicers)}. The fastest four are hubs.`)

  const search = async ({ index }: Peer): Promise<Listing> => {
    const listing = await eventually(async () => (await index.search('holiday').catch(() => [])).at(0))
    say(`A search for "holiday" finds ${listing.name}.`)
    return listing
  }
  const owners = await eventually(() => {
    const hubs = sharer.index.hubsOf('holiday')
    return hubs.length === 2 && hubs.every(({ id }) => !sharer.node.peerId.equals(id.toString())) && hubs
  })
  const [stopped, [reader]] = [true, false].map(owns =>
    others.filter(({ node }) => owners.some(({ id }) => node.peerId.equals(id.toString())) === owns))
  await search(reader)
  say(`Stopping both hubs that own that word, with ${describeUploads(owners)}. It is listed anew at their successors.`)
  await Promise.all(stopped.map(async ({ node }) => node.stop()))
  await fetchFile(reader, await search(reader), join(root, 'downloads'))
  await Promise.all([sharer, ...others].map(async ({ node }) => node.stop()))
  await rm(root, { recursive: true })
  process.exit()
}

const program = new Command('file-share').description('File sharing whose fastest peers hold the index.')
program.command('demo', { isDefault: true })
  .description('share, search and fetch a file among seven peers on this machine')
  .action(demo)
withNetworkFlags(program.command('peer').description('run one peer'))
  .option('--upload <mbps>', 'your upload speed (default: it is measured against the other peers)', positive)
  .option('--share <folder>', 'a folder whose files anyone may fetch')
  .option('--downloads <folder>', 'where fetched files go', 'downloads')
  .action(async (flags: PeerFlags & { downloads: string }) => {
    const peer = await startPeer(flags)
    const { slicer } = peer.node.services
    slicer.onSliceChange(({ slice }) => {
      say(`* now a ${slice.name}, ${slicer.attribute === 0 ? 'not yet measured' : `with ${describeUploads([slicer])}`}`)
    })
    slicer.addEventListener('warning', ({ detail }) => { say(`Warning: ${detail.message}`) })
    stopOnExit(peer.node)
    say(`Others join with --bootstrap ${peer.node.getMultiaddrs()[0]}`)
    say('Type "search WORDS", and then "get NUMBER".')
    await prompt(peer, flags.downloads)
  })
await run(program)
