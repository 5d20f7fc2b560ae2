import { fork } from 'node:child_process'
import { join } from 'node:path'
import { circuitRelayServer } from '@libp2p/circuit-relay-v2'
import { Command } from 'commander'
import { integerFrom } from '../../../packages/cli/dist/flags.js'
import type { Note } from '../../../packages/core/dist/model/note.js'
import type { Machine } from '../../../packages/core/dist/runtime/machine.js'
import { median } from '../median.ts'
import { printTable } from '../table.ts'
import { benchNode } from '../tcp/nodes.ts'
import { enterOwnNamespace } from '../tcp/wire.ts'
import { type Member, startMember, untilCounted } from './member.ts'
import type { Download, Invitation } from './newcomer.ts'
import { signNotes } from './notes.ts'

const NOTES = 1000
/** The seed, and a peer that only dials out. A node without any link would forget its notes. */
const RUNNING = 2

const { repeats } = new Command('bench:newcomer')
  .description('Measures what it takes a real node to fetch a roster of 1,000 notes, directly and through a relay.')
  .option('--repeats <count>', 'how many newcomers of each kind', integerFrom(1, 100), 5)
  .parse().opts<{ repeats: number }>()
enterOwnNamespace()

function hold (member: Member, notes: readonly Note[]): void {
  const { machine } = member.services.slicer as unknown as { machine: Machine }
  for (const note of notes) machine.member?.roster.register.put(note)
}

async function invite (invitation: Invitation): Promise<Download> {
  const child = fork(join(import.meta.dirname, 'newcomer.ts'))
  child.send(invitation)
  return new Promise((resolve, reject) => {
    child.once('message', resolve).once('exit', () => { reject(new Error('a newcomer failed')) })
  })
}

/** Only the seed can be dialled, so the whole roster comes over one link. */
async function download (notes: readonly Note[], relayed: boolean): Promise<Download> {
  const relay = relayed ? await benchNode({ relay: circuitRelayServer() }) : undefined
  const place = relay === undefined ? '/ip4/127.0.0.1/tcp/0' : `${relay.getMultiaddrs()[0].toString()}/p2p-circuit`
  const seed = await startMember([place], [])
  const bootstrap = seed.getMultiaddrs().map(String)
  const members = [seed, await startMember([], bootstrap)]
  for (const member of members) await untilCounted(member, RUNNING)
  for (const member of members) hold(member, notes)
  const result = await invite({ bootstrap, size: RUNNING + notes.length + 1 })
  for (const node of [...members, relay]) await node?.stop()
  return result
}

const notes = await signNotes(NOTES - RUNNING)
const rows = []
for (const [held, relayed] of [[[], false], [notes, false], [notes, true]] as const) {
  const downloads: Download[] = []
  while (downloads.length < repeats) downloads.push(await download(held, relayed))
  const usual = (key: keyof Download): number => median(downloads.map(each => each[key]))
  const title = `${(RUNNING + held.length).toLocaleString('en')}${relayed ? ', through a relay' : ''}`
  const times = [usual('seconds'), usual('cpuMs'), usual('longestBlockMs')]
  const sizes = [usual('frameBytes'), usual('ipBytes'), usual('heapBytes')].map(bytes => bytes / 1000)
  rows.push([title, ...times, ...sizes, usual('cuts')])
}
const timeTitles = ['seconds', 'CPU, ms', 'longest block, ms']
printTable(['notes', ...timeTitles, 'frames received, kB', 'all IP bytes, kB', 'heap, kB', 'cuts'], rows)
