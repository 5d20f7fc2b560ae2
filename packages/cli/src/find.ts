import { once } from 'node:events'
import type { FindAnywhereOptions, FoundPeer, LabelFilter, Slice } from '@p2p-slicer/core'
import { checkFilter } from '@p2p-slicer/core/internal'
import type { Libp2pSlicer } from '@p2p-slicer/libp2p'
import { Command } from 'commander'
import { collectCondition } from './conditions.ts'
import { Failure } from './exit-codes.ts'
import { describeLabels } from './labels.ts'
import { countFlag, deadlineOf, type ObserverFlags, withObserverFlags } from './observer/flags.ts'
import { observe, observeUntilInterrupted } from './observer/observe.ts'
import { asText, chooseSlice, findAsText } from './observer/peers.ts'
import { printable, printableJson } from './printable.ts'

const EXIT_HELP = `
Exit codes: 0 at least one peer was found, 1 a mistake in the command,
2 no peer matches, 3 no network, 4 the search had not ended by --timeout.`

interface FindFlags extends ObserverFlags {
  slice?: string
  best?: boolean
  count?: number
  watch?: boolean
  where?: LabelFilter
  serving?: boolean
  includeUnavailable?: boolean
  json?: boolean
}

export function findCommand (): Command {
  const where = 'only peers with such a label, as gpu=true, \'os!=win\', \'load<0.5\' or \'zone in eu,us\'; '
    + 'may be repeated'
  return withObserverFlags(new Command('find'))
    .description('print live peers of a network, without becoming part of it')
    .option('--slice <name|index>', 'only peers of this slice, or of "top" (default: any)')
    .option('--best', 'the highest attributes, highest first, in place of a random choice')
    .addOption(countFlag('the most peers to print (default: 1, or all with --watch)', 1))
    .option('--where <condition>', where, collectCondition)
    .option('--serving', 'only peers that are serving a role')
    .option('--include-unavailable', 'also peers that are drained, or have stepped aside')
    .option('--watch', 'go on until interrupted, and print the peers again at each change')
    .option('--json', 'print one JSON list, or with --watch a line of { peers, added, removed } for each change')
    .addHelpText('after', EXIT_HELP)
    .action(async (flags: FindFlags) => {
      checkFilter(flags.where ?? {})
      if (flags.watch !== true) await findOnce(flags)
      else await observeUntilInterrupted(flags, async ({ slicer }, signal) => watch(slicer, flags, signal))
    })
}

async function findOnce (flags: FindFlags): Promise<void> {
  const { count = 1 } = flags
  const signal = deadlineOf(flags)
  await observe(flags, signal, async ({ slicer }) => {
    const peers = await search(slicer, { ...queryOf(flags, slicer.slices), count, signal })
    if (flags.json === true) console.log(printableJson(peers))
    else for (const peer of peers) console.log(lineOf(peer))
    if (peers.length === 0) throw new Failure('no-match', 'no peer matches')
    if (peers.length < count) console.error(`found only ${peers.length} of ${count} peers`)
  })
}

async function watch (slicer: Libp2pSlicer, flags: FindFlags, signal: AbortSignal): Promise<void> {
  let printed: string | undefined
  signal.throwIfAborted()
  slicer.watchPeers({ ...queryOf(flags, slicer.slices), count: flags.count, tellMoves: true, signal }, (change) => {
    const [peers, added, removed] = [change.peers, change.added, change.removed].map(list => list.map(asText))
    // A new slice is news, but attributes may move all the time.
    const outline = JSON.stringify(peers.map(peer => ({ ...peer, attribute: undefined })))
    if (outline === printed) return
    printed = outline
    if (flags.json === true) return console.log(printableJson({ peers, added, removed }))
    console.error(`matching: ${peers.length}, added: ${added.length}, removed: ${removed.length}`)
    console.log(peers.map(peer => `${lineOf(peer)}\n`).join(''))
  })
  await once(signal, 'abort')
}

function queryOf (flags: FindFlags, slices: readonly Slice[]): Omit<FindAnywhereOptions, 'count'> {
  const { where, best, serving, includeUnavailable } = flags
  const slice = flags.slice === undefined ? undefined : chooseSlice(slices, flags.slice)
  return { slice, where, serving, includeUnavailable, order: best ? 'best' : 'random' }
}

async function search (slicer: Libp2pSlicer, options: FindAnywhereOptions): Promise<FoundPeer[]> {
  const before = slicer.stats
  const peers = await findAsText(slicer, options)
  const { failures, bytesReceived } = slicer.stats
  const nobodyAnswered = failures > before.failures && bytesReceived === before.bytesReceived
  if (nobodyAnswered) throw new Failure('no-network', 'no peer answered the search')
  return peers
}

/** Tabs part the fields, and no field can hold one. */
function lineOf ({ multiaddrs, attribute, slice, labels }: FoundPeer): string {
  return [multiaddrs[0], String(attribute), slice.name, describeLabels(labels)].map(printable).join('\t')
}
