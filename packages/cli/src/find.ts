import type { FoundPeer, LabelFilter, Slice } from '@p2p-slicer/core'
import { checkFilter } from '@p2p-slicer/core/internal'
import type { Libp2pSlicer } from '@p2p-slicer/libp2p'
import { Command } from 'commander'
import { collectCondition } from './conditions.ts'
import { Failure } from './exit-codes.ts'
import { describeLabels } from './labels.ts'
import { countFlag, deadlineOf, type ObserverFlags, withObserverFlags } from './observer/flags.ts'
import { observe } from './observer/observe.ts'
import { findAsText } from './observer/peers.ts'
import { printable, printableJson } from './printable.ts'

const EXIT_HELP = `
Exit codes: 0 at least one peer was found, 1 a mistake in the command,
2 no peer matches, 3 no network, 4 the search had not ended by --timeout.`

interface FindFlags extends ObserverFlags {
  slice?: string
  best?: boolean
  count: number
  where?: LabelFilter
  json?: boolean
}

export function findCommand (): Command {
  const where = 'only peers with such a label, as gpu=true, \'memory>=16\' or \'load<=0.5\'; may be repeated'
  return withObserverFlags(new Command('find'))
    .description('print live peers of a network, without becoming part of it')
    .option('--slice <name|index>', 'only peers of this slice, or of "top" (default: any)')
    .option('--best', 'the highest attributes, highest first, in place of a random choice')
    .addOption(countFlag('the most peers to print', 1, 1))
    .option('--where <condition>', where, collectCondition)
    .option('--json', 'print one JSON list')
    .addHelpText('after', EXIT_HELP)
    .action(run)
}

async function run (flags: FindFlags): Promise<void> {
  checkFilter(flags.where ?? {})
  const signal = deadlineOf(flags)
  await observe(flags, signal, async ({ slicer }) => {
    const peers = await search(slicer, flags, signal)
    if (flags.json === true) console.log(printableJson(peers))
    else for (const peer of peers) console.log(lineOf(peer))
    if (peers.length === 0) throw new Failure('no-match', 'no peer matches')
    if (peers.length < flags.count) console.error(`found only ${peers.length} of ${flags.count} peers`)
  })
}

async function search (slicer: Libp2pSlicer, flags: FindFlags, signal: AbortSignal): Promise<FoundPeer[]> {
  const slice = flags.slice === undefined ? undefined : chooseSlice(slicer.slices, flags.slice)
  // An empty filter is how `findPeers` is asked for any peers at all.
  const where = flags.where ?? (slice === undefined ? {} : undefined)
  const order = flags.best === true ? 'best' : 'random'
  const before = slicer.stats
  const peers = await findAsText(slicer, { slice, where, order, count: flags.count, signal })
  const { failures, bytesReceived } = slicer.stats
  const nobodyAnswered = failures > before.failures && bytesReceived === before.bytesReceived
  if (nobodyAnswered) throw new Failure('no-network', 'no peer answered the search')
  return peers
}

/** A name comes before an index, as a slice may be called "1". */
function chooseSlice (slices: readonly Slice[], text: string): number {
  const named = text === 'top' ? slices.at(-1) : slices.find(({ name }) => name === text)
  const slice = named ?? slices.find(({ index }) => String(index) === text)
  if (slice !== undefined) return slice.index
  const names = slices.length <= 20 ? slices.map(({ name }) => name).join(', ') : 'a slice\'s name'
  throw new Error(`the network has no slice ${text}. Pass ${names}, top, or an index from 0 to ${slices.length - 1}`)
}

/** Tabs part the fields, and no field can hold one. */
function lineOf ({ multiaddrs, attribute, slice, labels }: FoundPeer): string {
  return [multiaddrs[0], String(attribute), slice.name, describeLabels(labels)].map(printable).join('\t')
}
