import { randomBytes } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ownersOf } from '@p2p-slicer/libp2p'
import { expect, it } from 'vitest'
import { idOf, range, slicerOf, test } from '../../test/support/cluster.ts'
import { Program, runProgram, scratchFolder } from '../../test/support/program.ts'
import { until } from '../../test/support/until.ts'
import { ask } from '../shared/messages.ts'
import { INDEX, SLICING } from './hub.ts'
import { IndexService } from './index-service.ts'
import { download, safeName, shareFolder } from './transfer.ts'

const MAIN = 'examples/file-share/main.ts'

function folderWith (context, name, content) {
  const root = scratchFolder(context)
  mkdirSync(join(root, 'shared'))
  writeFileSync(join(root, 'shared', name), content)
  return { root, shared: join(root, 'shared'), downloads: join(root, 'downloads') }
}

it.concurrent('the demo measures its peers, and its index outlives both owners of a word', async (context) => {
  const { code, stdout, stderr } = await runProgram(context, [MAIN])
  expect(stdout).toMatch(/measured ([\d.]+, ){5}.*finds holiday.*Stopping both.*finds holiday.*SHA-256 is as listed/s)
  expect([code, stderr]).toEqual([0, expect.stringContaining('100% of 8000000 bytes')])
})

it.concurrent('two processes measure each other, and share, search and fetch a file', async (context) => {
  const content = randomBytes(300_000)
  const { shared, downloads } = folderWith(context, 'Field Notes.pdf', content)
  const peer = (...flags) => new Program(context, [MAIN, 'peer', '--period', '150', ...flags])
  const [, seed] = await peer('--share', shared).prints(/--bootstrap (\S+)\n/)
  const reader = peer('--downloads', downloads, '--bootstrap', seed)
  await reader.prints(/now a hub, with [\d.]+ Mbit/)
  let searches = 0
  await until(() => {
    if (reader.stdout.includes('1 found')) return true
    if (reader.stdout.split(/ found|That failed/).length > searches++) reader.type('search notes')
    else searches--
    return false
  })
  reader.type('get 1')
  await reader.prints(/Saved/)
  expect(readFileSync(join(downloads, 'Field Notes.pdf')).equals(content)).toBe(true)
})

test.concurrent('finds every file after a hub\'s stop, and another\'s kill', async ({ cluster, onTestFinished }) => {
  Object.assign(cluster.options, SLICING)
  const nodes = await cluster.join([10, 20, 30, 40, 50, 60])
  const [reader] = nodes.map(node => new IndexService(node, []))
  const seed = String(nodes[0].getMultiaddrs()[0])
  const flags = ['--period', '100', '--upload', '1', '--bootstrap', seed]
  const doomed = new Program({ onTestFinished }, [MAIN, 'peer', ...flags])
  const [, doomedId] = await doomed.prints(/--bootstrap \S+\/(\w+)\n/)
  const hubs = () => reader.hubsOf('', 9)
  const hubsAre = async (...ids) => until(() => hubs().map(({ id }) => String(id)).sort().join() === ids.sort().join())
  await hubsAre(doomedId, ...nodes.slice(3).map(idOf))

  const words = range(24).map(i => `file${i}`)
  const sharer = await cluster.add(1)
  await until(() => slicerOf(sharer).networkSize === 8)
  void new IndexService(sharer, words.map(name => ({ name, size: 1, sha256: '0'.repeat(64), at: seed })))
  const holds = async ({ multiaddrs }, query) =>
    (await ask(await nodes[0].dialProtocol(multiaddrs, INDEX), { query })).listings.length
  const copied = async () => {
    for (const word of words) {
      for (const hub of ownersOf(word, hubs(), { count: 2 })) await until(() => holds(hub, word))
    }
  }
  // Each is searched for just once, so a lost copy is not waited for.
  const found = async () => (await Promise.all(words.map(word => reader.search(word)))).flat().map(({ name }) => name)
  await copied()
  for (const word of words) {
    expect((await Promise.all(hubs().map(hub => holds(hub, word)))).sort()).toEqual([0, 0, 1, 1])
  }

  await cluster.kill(nodes[5])
  expect(await found()).toEqual(words)
  await hubsAre(doomedId, ...nodes.slice(2, 5).map(idOf))
  await copied()
  doomed.child.kill('SIGKILL')
  await doomed.closed
  expect(await found()).toEqual(words)
  await hubsAre(...nodes.slice(1, 5).map(idOf))
  await copied()
})

test('a name cannot escape or overwrite, and a wrong hash leaves nothing', async ({ cluster, onTestFinished }) => {
  const { root, shared, downloads } = folderWith({ onTestFinished }, 'a.txt', 'theirs')
  const [owner, reader] = [await cluster.other(), await cluster.other()]
  const [listing] = await shareFolder(owner, shared)
  mkdirSync(downloads)
  writeFileSync(join(downloads, 'mine.txt'), 'mine')
  symlinkSync(join(root, 'outside'), join(downloads, 'link'))
  for (const name of ['../escape', '..', 'mine.txt', 'link']) {
    await download(reader, { ...listing, name }, downloads, () => {})
  }
  writeFileSync(join(shared, 'a.txt'), 'forged')
  await expect(download(reader, listing, downloads, () => {})).rejects.toThrow('listed hash')
  await expect(download(reader, { ...listing, size: 2 }, downloads, () => {})).rejects.toThrow('listed size')
  expect(readdirSync(root).sort()).toEqual(['downloads', 'shared'])
  expect(readdirSync(downloads).sort()).toEqual(['escape', 'file', 'link', 'link (1)', 'mine (1).txt', 'mine.txt'])
  expect(readFileSync(join(downloads, 'mine.txt'), 'utf8')).toBe('mine')
})

it.for([
  ['C:\\Windows\\x.dll', 'x.dll'],
  ['.bashrc', 'bashrc'],
  ['nul.txt', 'file-nul.txt'],
  ['a\x1b[2J:b', 'a_[2J_b'],
  ['résumé.pdf', 'résumé.pdf']
])('saves %j as %j', ([remote, local]) => {
  expect(safeName(remote)).toBe(local)
})
