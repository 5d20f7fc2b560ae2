// Follows the README and the tutorial as a reader would, with their own code blocks.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { blocksOf } from '../support/blocks.ts'
import { Program } from '../support/program.ts'
import { until } from '../support/until.ts'

const [, peer, startFirst, startSecond, startThird, typed, find, ...untested]
  = blocksOf('docs/tutorial.md').map(({ code }) => code)

/** The README's block that begins so, for that checkout. The manual's page must have the same. */
export function installCommands (beginning, page, checkout) {
  const blockOf = path => blocksOf(path).find(({ code }) => code.startsWith(beginning))
  const [readme, manual] = ['README.md', page].map(blockOf)
  expect(manual).toEqual(readme)
  return readme.code.replace('/path/to/p2p-slicer', checkout)
}

/** A terminal in that folder. The command replaces the shell, so that signals reach it. */
function terminal (context, where, line) {
  return new Program(context, ['-c', `exec ${line}`], 'sh', where)
}

/** @param where - the `cwd` in which the tutorial's first step has run, and a user's `env` */
export async function followTutorial (context, where) {
  expect(untested).toEqual([])
  writeFileSync(join(where.cwd, 'peer.js'), peer)
  const start = (line, address = '') => terminal(context, where, line.replace('ADDRESS', address))
  const addressOf = async program => (await program.prints(/My address is (\S+)\n/))[1]
  const roleOf = ({ stdout }) => stdout.endsWith('I am the hub\n') ? 'hub' : 'leaf'
  const become = (programs, roles) => until(() => programs.map(roleOf).join(' ') === roles)

  const first = start(startFirst)
  const second = start(startSecond, await addressOf(first))
  await become([first, second], 'leaf hub')
  const third = start(startThird, await addressOf(first))
  await become([first, second, third], 'leaf leaf hub')
  await second.prints(/I am the hub no longer\n$/)
  first.type(typed)
  await become([first, second, third], 'hub leaf leaf')
  first.child.kill('SIGINT')
  await become([second, third], 'leaf hub')

  const finder = start(find, await addressOf(second))
  expect([await finder.closed, finder.stdout]).toEqual([0, `${await addressOf(third)}\t100\thub\t\n`])
  expect(first.stderr + second.stderr + third.stderr).toBe('')
  for (const { child } of [second, third]) child.kill('SIGINT')
}

/** As JavaScript, which is what a reader on Node 20 can run. */
export async function pasteReadme (context, where, scope = 'p2p-slicer/') {
  const { code } = blocksOf('README.md').find(({ language }) => language === 'ts')
  writeFileSync(join(where.cwd, 'readme.js'), code.replace('p2p-slicer/', scope))
  const fast = terminal(context, where, 'node readme.js')
  const [, args] = await fast.prints(/arguments: (.*)\n/)
  const slow = terminal(context, where, `node readme.js ${args}`)
  await Promise.all([fast.prints(/I am a hub\n$/), slow.prints(/I am a leaf\n$/)])
  for (const { child } of [fast, slow]) child.kill('SIGINT')
}
