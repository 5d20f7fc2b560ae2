// Runs each TypeScript block of the manual to its end, beside a seed, in a folder where the README's install has run.
import { copyFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { readSnippets } from '../../scripts/snippets.ts'
import { ownPlace } from '../support/ports.ts'
import { Program } from '../support/program.ts'

const COMMAND = 'node_modules/.bin/p2p-slicer'

/** Nothing listens or calls beyond this machine. */
function onLoopback (code) {
  const host = ownPlace().split('/tcp/')[0]
  return code.replace(/\/ip4\/(0\.0\.0\.0|127\.0\.0\.1)(?=\/tcp\/[1-9])|\/dns4\/[\w.]+/g, host)
}

export async function runSnippets (context, where) {
  const start = line => new Program(context, line.split(' '), process.execPath, where)
  const swarmKey = start(`${COMMAND} swarm-key`)
  await swarmKey.closed
  writeFileSync(join(where.cwd, 'swarm.key'), swarmKey.stdout)
  const keyMaker = start(`${COMMAND} node --attribute 1 --key seed.key --json`)
  const seed = start(`${COMMAND} node --attribute 500 --slices leaf=rest,hub=10% --label gpu=true --relay --json`)
  const [address] = await Promise.all([seed.address(), keyMaker.address()])
  keyMaker.child.kill('SIGTERM')

  copyFileSync('test/install/crowd.js', join(where.cwd, 'crowd.js'))
  const snippets = readSnippets()
  for (const { name, code } of snippets.filter(({ isShared }) => isShared)) {
    writeFileSync(join(where.cwd, `${name}.js`), code)
  }
  // These have tests of their own. The README's takes other arguments, and Helia's needs hundreds of packages.
  const isRunElsewhere = ({ name, code }) => name === 'README-md-1' || code.includes('from \'helia\'')
  const programs = snippets.filter(snippet => !snippet.isShared && !isRunElsewhere(snippet))
  expect(programs.length).toBeGreaterThan(15)
  for (const { name, code } of programs) {
    writeFileSync(join(where.cwd, `${name}.ts`), `${onLoopback(code)}\nprocess.exit(0)\n`)
    const crowd = code.includes('.publish(') ? start('crowd.js') : undefined
    const [peer] = await crowd?.prints(/\S+(?=\n)/) ?? [address]
    const program = start(`--no-warnings ${name}.ts ${peer}`)
    expect([name, await program.closed, program.stderr]).toEqual([name, 0, ''])
    crowd?.child.kill('SIGTERM')
  }
  seed.child.kill('SIGTERM')
}
