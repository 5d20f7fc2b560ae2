import type { FoundPeer } from '@p2p-slicer/core'
import { Command, Option } from 'commander'
import { Failure } from '../exit-codes.ts'
import { integerFrom } from '../flags.ts'
import { countFlag, deadlineOf, type ObserverFlags, withObserverFlags } from '../observer/flags.ts'
import { observe, observeUntilInterrupted } from '../observer/observe.ts'
import { findAsText } from '../observer/peers.ts'
import { followMembers, highestFirst } from './members.ts'
import { takeSnapshot } from './snapshot.ts'
import { snapshotJson, snapshotText } from './text.ts'

const USUAL_COUNT = 10

interface InspectFlags extends ObserverFlags {
  count?: number
  json?: boolean
  web?: number
  host?: string
}

export function inspectCommand (): Command {
  const web = new Option('--web [port]', 'serve a live page until interrupted; port 0 is any free one')
  return withObserverFlags(new Command('inspect'))
    .description('show a running network, without becoming part of it')
    .addOption(countFlag(`how many of the best peers to show (default: ${USUAL_COUNT}, or all with --web)`, 0))
    .option('--json', 'print one JSON document')
    .addOption(web.preset('0').argParser(integerFrom(0, 65_535)).conflicts('json'))
    .option('--host <address>', 'where the page listens; all who reach it can read it (default: 127.0.0.1)')
    .action(async (flags: InspectFlags) => {
      await (flags.web === undefined ? print(flags) : serve(flags))
    })
}

async function print (flags: InspectFlags): Promise<void> {
  if (flags.host !== undefined) throw new Error('--host is where the page listens, so it needs --web')
  const signal = deadlineOf(flags)
  await observe(flags, signal, async (network) => {
    const { count = USUAL_COUNT } = flags
    let followed: FoundPeer[] = []
    const [highest] = await Promise.all([
      findAsText(network.slicer, { order: 'best', count, includeUnavailable: true, signal }),
      followMembers(network.slicer, 0, signal, (members) => { followed = members })
    ])
    if (signal.aborted) throw new Failure('search-cut-short', 'the search had not ended by --timeout')
    const snapshot = takeSnapshot(network, highestFirst([...followed, ...highest]), highest)
    if (snapshot === undefined) throw new Failure('no-network', 'the network was lost during the search')
    console.log(flags.json === true ? snapshotJson(snapshot) : snapshotText(snapshot))
  })
}

async function serve (flags: InspectFlags): Promise<void> {
  const { web: port = 0, host = '127.0.0.1', count, period } = flags
  // An empty host would mean every interface.
  if (host.trim() === '') throw new Error('--host must be an address or a name, such as 127.0.0.1')
  // The plotting library takes long to load.
  const [{ Watch }, { servePage }] = await Promise.all([import('./web/watch.ts'), import('./web/server.ts')])
  await observeUntilInterrupted(flags, async (network, signal) => {
    const watch = await Watch.start(network, { count, period, signal })
    const server = await servePage(host, port, () => watch.view)
    console.log(`Showing the slicing "${network.name}" at ${server.url}`)
    await watch.run(signal).finally(server.close)
  })
}
