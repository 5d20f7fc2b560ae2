import { randomBytes } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { test } from '../../test/support/cluster.ts'
import { Program, runProgram, scratchFolder } from '../../test/support/program.ts'
import { until } from '../../test/support/until.ts'
import { download, safeName, shareFolder } from './transfer.ts'

const MAIN = 'examples/file-share/main.ts'

function folderWith (context, name, content) {
  const root = scratchFolder(context)
  mkdirSync(join(root, 'shared'))
  writeFileSync(join(root, 'shared', name), content)
  return { root, shared: join(root, 'shared'), downloads: join(root, 'downloads') }
}

it.concurrent('the demo\'s index outlives all of its holders', async (context) => {
  const { code, stdout, stderr } = await runProgram(context, [MAIN])
  expect(stdout).toMatch(/have 500, 600, 700 GB.*finds holiday.*have 30, 40 GB.*finds holiday.*SHA-256 is as listed/s)
  expect([code, stderr]).toEqual([0, expect.stringContaining('100% of 8000000 bytes')])
})

it.concurrent('separate processes share, search and fetch a file', async (context) => {
  const content = randomBytes(300_000)
  const { shared, downloads } = folderWith(context, 'Field Notes.pdf', content)
  const peer = (...flags) => new Program(context, [MAIN, 'peer', '--period', '150', ...flags])
  const [, seed] = await peer('--storage', '9').prints(/--bootstrap (\S+)\n/)
  peer('--storage', '1', '--share', shared, '--bootstrap', seed)
  const reader = peer('--storage', '2', '--downloads', downloads, '--bootstrap', seed)
  let searches = 0
  await until(() => {
    if (reader.stdout.includes('1 found')) return true
    if (reader.stdout.split(' found').length > searches++) reader.type('search notes')
    else searches--
    return false
  })
  reader.type('get 1')
  await reader.prints(/Saved/)
  expect(readFileSync(join(downloads, 'Field Notes.pdf')).equals(content)).toBe(true)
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
