// Each test is a program that asserts for itself, in a network namespace from which no packet can leave.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { expect, it } from 'vitest'
import { Program } from '../support/program.ts'

const UNSHARE = process.getuid?.() === 0 ? ['--net'] : ['--net', '--map-root-user']
/** Five bridges as Docker's, and then the real interface, whose cable leads nowhere. */
const HOSTS = [...[17, 18, 19, 20, 21].map(net => `172.${net}.0.1/16`), '10.0.0.4/24']
const WIRING = [
  'ip link set lo up',
  ...HOSTS.flatMap((host, n) => [
    `ip link add name eth${n} up type veth peer name end${n}`,
    `ip link set end${n} up`,
    `ip address add ${host} dev eth${n}`
  ]),
  'ip route add default via 10.0.0.1'
].join(' && ')

const folders = process.env.PATH.split(delimiter)
const onPath = folders.flatMap(folder => ['chromium', 'chromium-browser'].map(name => join(folder, name)))
const browser = [process.env.CHROMIUM, ...onPath].find(path => path !== undefined && existsSync(path))

function skipUnless (context, isThere, what) {
  if (!isThere) console.warn(`Skipping "${context.task.name}": it needs ${what}.`)
  context.skip(!isThere, `it needs ${what}`)
}

async function runApart (context, file, ...args) {
  const { status } = spawnSync('unshare', [...UNSHARE, 'sh', '-c', WIRING])
  skipUnless(context, status === 0, 'network namespaces and iproute2')
  const command = [process.execPath, '--no-warnings', join(import.meta.dirname, file), ...args]
  const program = new Program(context, [...UNSHARE, 'sh', '-c', `${WIRING} && exec "$@"`, 'sh', ...command], 'unshare')
  expect(await program.closed, program.stderr).toBe(0)
}

it('nodes with QUIC alone, on a machine with many bridges, rank and find each other', async (context) => {
  await runApart(context, 'quic.ts')
})

it('Helia hosts the slicer, with its own listeners and as the manual has it', async (context) => {
  await runApart(context, 'helia.ts')
})

it('two tabs move their link from a distant relay to WebRTC, and outlast the relay', async (context) => {
  skipUnless(context, browser !== undefined, 'chromium on PATH, or CHROMIUM')
  await runApart(context, 'webrtc.ts', browser)
})
