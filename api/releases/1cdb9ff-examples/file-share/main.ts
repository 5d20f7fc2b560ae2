import { randomBytes } from 'node:crypto'
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { gossipsub } from '@libp2p/gossipsub'
import { identify } from '@libp2p/identify'
import { slicer } from '@p2p-slicer/libp2p'
import { sliceTopics } from '@p2p-slicer/libp2p/topics'
import { SingleBar } from 'cli-progress'
import { Command } from 'commander'
import { createLibp2p } from 'libp2p'
import { DEMO, type NetworkFlags, overTcp, positive, run, say, stopOnExit, withNetworkFlags } from '../shared/setup.ts'
import { everyoneCounted, pause } from '../shared/waiting.ts'
import type { Listing } from './catalogue.ts'
import { IndexService, type ShareNode, SLICING } from './index-service.ts'
import { download, shareFolder } from './transfer.ts'

interface Peer {
  readonly node: ShareNode
  readonly index: IndexService
}

async function startPeer (storage: number, folder: string | undefined, flags: NetworkFlags): Promise<Peer> {
  const { listen, bootstrap, period } = flags
  const node = await createLibp2p({
    ...overTcp([listen]),
    services: {
      identify: identify(),
      // Gossipsub shuns peers once more than ten share an IP address, as they do on one machine.
      pubsub: gossipsub({ scoreParams: { IPColocationFactorWeight: 0 } }),
      slicer: slicer({ ...SLICING, attribute: storage, bootstrap, period }),
      topics: sliceTopics()
    }
  })
  const index = new IndexService(node, folder === undefined ? [] : await shareFolder(node, folder), period)
  await index.start()
  return { node, index }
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
  say('Starting seven peers. The 30% with the most storage hold the index, and the smallest shares a film.')
  const peers = [await startPeer(10, join(root, 'shared'), DEMO)]
  const bootstrap = peers[0].node.getMultiaddrs().map(String)
  for (const storage of [20, 30, 40, 500, 600, 700]) {
    peers.push(await startPeer(storage, undefined, { ...DEMO, bootstrap }))
  }

  const searchWhenSettled = async (): Promise<Listing> => {
    const slicers = peers.map(({ node }) => node.services.slicer)
    await everyoneCounted(slicers)
    const holders = slicers.filter(({ slice }) => slice?.name === 'holder')
    say(`The holders have ${holders.map(({ attribute }) => attribute).join(', ')} GB.`)
    for (;; await pause(500)) {
      const [listing] = await peers[1].index.search('holiday')
      if (listing === undefined) continue
      say(`A search for "holiday" finds ${listing.name}.`)
      return listing
    }
  }
  await searchWhenSettled()
  say('Stopping all three holders at once.')
  await Promise.all(peers.splice(4).map(async ({ node }) => node.stop()))
  await fetchFile(peers[1], await searchWhenSettled(), join(root, 'downloads'))
  await Promise.all(peers.map(async ({ node }) => node.stop()))
  await rm(root, { recursive: true })
  process.exit()
}

const program = new Command('file-share').description('File sharing whose roomiest peers hold the index.')
program.command('demo', { isDefault: true })
  .description('share, search and fetch a file among seven peers on this machine')
  .action(demo)
withNetworkFlags(program.command('peer').description('run one peer'))
  .requiredOption('--storage <gb>', 'the room that you have', positive)
  .option('--share <folder>', 'a folder whose files anyone may fetch')
  .option('--downloads <folder>', 'where fetched files go', 'downloads')
  .action(async (flags: NetworkFlags & { storage: number, share?: string, downloads: string }) => {
    const peer = await startPeer(flags.storage, flags.share, flags)
    peer.node.services.slicer.onSliceChange(({ slice }) => { say(`* now a ${slice.name}`) })
    stopOnExit(peer.node)
    say(`Others join with --bootstrap ${peer.node.getMultiaddrs()[0]}`)
    say('Type "search WORDS", and then "get NUMBER".')
    await prompt(peer, flags.downloads)
  })
await run(program)
