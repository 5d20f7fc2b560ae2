import { execFile } from 'node:child_process'
import { existsSync, globSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { delimiter, join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { describe, expect, it } from 'vitest'
import { Program, scratchFolder } from '../support/program.ts'
import { followTutorial, installCommands, pasteReadme } from './pages.ts'
import { runSnippets } from './snippets.ts'

const ROOT = resolve('.')
const manifest = folder => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
const { dependencies: versions } = manifest('packages/cli')
const STACK = ['libp2p', '@libp2p/identify', '@libp2p/noise', '@libp2p/tcp', '@libp2p/yamux']
  .map(name => `${name}@${versions[name]}`)

// As in a user's shell: without this checkout's programs and npm settings.
const NPM_SETTING = /^npm_(config_(local_)?prefix|package|lifecycle|command)/i
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !NPM_SETTING.test(name)))
env.PATH = env.PATH.split(delimiter).filter(folder => !folder.includes('node_modules')).join(delimiter)
Object.assign(env, { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' })

async function run (cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env })).stdout
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error })
  }
}

function emptyApp (context) {
  const folder = scratchFolder(context)
  writeFileSync(join(folder, 'package.json'), '{ "type": "module", "private": true }')
  return folder
}

function install (folder, ...packages) {
  return run(folder, 'npm', 'install', ...packages)
}

/** The machine's own Node if it is 20, else that of the npm package; and the checkout's Node 22. */
async function runtimes (context) {
  const folder = emptyApp(context)
  if ((await run(folder, 'node', '--version')).startsWith('v20.')) return ['node', process.execPath]
  await install(folder, 'node@20')
  return [join(folder, 'node_modules/.bin/node'), process.execPath]
}

async function checkSdk (context, folder, scope) {
  writeFileSync(join(folder, 'app.ts'), readFileSync('test/install/app.ts', 'utf8').replaceAll('@p2p-slicer/', scope))
  const flags = ['--strict', '--skipLibCheck', '--module', 'nodenext', '--target', 'es2023']
  await run(folder, process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'), 'app.ts', ...flags)
  for (const node of await runtimes(context)) expect(await run(folder, node, 'app.js')).toBe('0,1 2 true\n')
  expect(globSync('**/node_modules/libp2p/package.json', { cwd: folder })).toHaveLength(1)
}

async function checkCommand (context, folder, scope) {
  for (const node of await runtimes(context)) {
    const command = line => run(folder, node, 'node_modules/.bin/p2p-slicer', ...line.split(' '))
    expect(await command('swarm --nodes 5')).toContain('5 of 5 nodes are in their true slice')
    await command('simulate --nodes 20 --rounds 5 --report report.html')
    // The store is opened before the key is read, so this shows that LevelDB's binary loads.
    await expect(command('node --attribute 1 --data data --key package.json')).rejects.toThrow('no libp2p private key')
    const script = `import { simulate } from '${scope}sim'
      process.stdout.write(String(simulate({ nodes: 9, rounds: 30 }).rounds[29].misplaced))`
    expect(await run(folder, node, '--input-type=module', '--eval', script)).toBe('0')
  }
}

async function checkTarball (tarball) {
  await run(ROOT, process.execPath, 'node_modules/.bin/publint', 'run', tarball, '--strict')
  if (tarball.includes('-cli-')) return
  await run(ROOT, process.execPath, 'node_modules/.bin/attw', tarball, '--profile', 'esm-only')
}

describe.concurrent('installing', { timeout: 900_000 }, () => {
  it('the workspace tarballs give an SDK that brings nothing needless along, and the command', async (context) => {
    const folder = emptyApp(context)
    await run(ROOT, 'npm', 'pack', '--workspaces', '--pack-destination', folder)
    const tarball = name => join(folder, `p2p-slicer-${name}-${manifest(`packages/${name}`).version}.tgz`)
    await install(folder, tarball('core'), tarball('libp2p'))
    const needless = ['libp2p', '@p2p-slicer/sim', 'commander', 'csv-parse', '@observablehq/plot', 'd3']
    expect(needless.filter(name => existsSync(join(folder, 'node_modules', name)))).toEqual([])
    await install(folder, ...STACK)
    await checkSdk(context, folder, '@p2p-slicer/')
    await pasteReadme(context, { cwd: folder, env }, '@p2p-slicer/')
    await install(folder, tarball('sim'), tarball('cli'))
    await checkCommand(context, folder, '@p2p-slicer/')
    for (const name of ['core', 'libp2p', 'sim', 'cli']) await checkTarball(tarball(name))
  })

  it('the repository installs from git as the README says, and runs all the manual\'s code', async (context) => {
    // npm init takes the folder's name, and refuses some that are made at random.
    const folder = join(scratchFolder(context), 'app')
    mkdirSync(folder)
    await run(folder, 'sh', '-ec', installCommands('npm init', 'docs/tutorial.md', ROOT))
    for (const follow of [pasteReadme, followTutorial, runSnippets]) await follow(context, { cwd: folder, env })
    await checkSdk(context, folder, 'p2p-slicer/')
    await checkCommand(context, folder, 'p2p-slicer/')
  })

  it('the command installs globally as the README says, which is what a plain try suggests', async (context) => {
    const folder = scratchFolder(context)
    const shell = line => run(folder, 'sh', '-ec', `export npm_config_prefix="$PWD/global"; ${line}`)
    const suggested = installCommands('npm pack', 'docs/agent.md', '/path/to/p2p-slicer')
    await expect(shell(`npm install --global git+file://${ROOT}`)).rejects.toThrow(suggested)
    await shell(installCommands('npm pack', 'docs/agent.md', ROOT))
    const { version } = manifest('.')
    expect(await shell('global/bin/p2p-slicer --version')).toBe(`${version}\n`)

    await shell('global/bin/p2p-slicer swarm-key >swarm.key')
    const flags = 'node --attribute cpus --http 0 --swarm-key swarm.key --data data --json'.split(' ')
    const agent = new Program(context, flags, join(folder, 'global/bin/p2p-slicer'), { cwd: folder, env })
    await agent.address()
    expect(await (await fetch(`${agent.events('listening')[0].http}/metrics`)).text()).toContain('p2p_slicer_attribute')
    await checkTarball(join(folder, `p2p-slicer-${version}.tgz`))
  })

  it('the root package lists what the workspaces depend on', () => {
    const all = globSync('packages/*').flatMap(folder => Object.entries(manifest(folder).dependencies))
    const needed = all.filter(([name]) => !name.startsWith('@p2p-slicer/'))
    expect(manifest('.').dependencies).toEqual(Object.fromEntries(needed))
  })
})
