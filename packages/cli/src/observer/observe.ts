import { checkOptions } from '@p2p-slicer/core/internal'
import type { Libp2pSlicer, SlicerWarning } from '@p2p-slicer/libp2p'
import { Failure } from '../exit-codes.ts'
import { untilInterrupted } from '../interruption.ts'
import { loadKeys } from '../keys.ts'
import { printable } from '../printable.ts'
import { createTcpNode, furtherTransports, type TcpNode } from '../tcp-node.ts'
import { deadlineOf, type ObserverFlags } from './flags.ts'
import { learnName } from './slicing-name.ts'

/** A network, as an observer that is ready sees it. */
export interface Network {
  readonly name: string
  readonly slicer: Libp2pSlicer
  /** The kinds of warning that it has given so far. */
  readonly warned: ReadonlySet<SlicerWarning['code']>
}

/** Joins as an observer, runs a task once the network can be read, and leaves. The signal only ends the joining. */
export async function observe (
  flags: ObserverFlags, signal: AbortSignal, task: (network: Network) => Promise<void>
): Promise<void> {
  const { bootstrap, slices, period } = flags
  const options = { observer: true, name: flags.name, slices, period } as const
  // A mistake in the flags must not pass for a network that is down.
  checkOptions(options)
  const keys = await loadKeys(flags)
  const name = await learnName(bootstrap, flags.name, signal, keys)
  const setup = { ...keys, listen: [], transports: furtherTransports() }
  const node = await createTcpNode({ ...options, name, bootstrap }, setup)
  const { slicer } = node.services
  const warned = new Set<SlicerWarning['code']>()
  slicer.addEventListener('warning', ({ detail }) => { warned.add(detail.code) })
  try {
    await Promise.all([node.start(), whenReadable(node, flags, signal)])
    await task({ name, slicer, warned })
  } finally {
    await node.stop()
  }
}

/** The same for a task that goes on until Ctrl-C or SIGTERM, at which its signal aborts. */
export async function observeUntilInterrupted (
  flags: ObserverFlags, task: (network: Network, signal: AbortSignal) => Promise<void>
): Promise<void> {
  await untilInterrupted(async (signal) => {
    try {
      await observe(flags, AbortSignal.any([deadlineOf(flags), signal]), async network => task(network, signal))
    } catch (error) {
      if (!signal.aborted) throw error
    }
  })
}

async function whenReadable (node: TcpNode, flags: ObserverFlags, signal: AbortSignal): Promise<void> {
  const { slicer } = node.services
  const refused = new AbortController()
  let ready = false
  let slicesUntold = false
  slicer.addEventListener('warning', ({ detail: { code, message } }) => {
    const differs = code === 'peer-mismatch' && message.includes('slices differently')
    if (differs && !ready && flags.slices === undefined) slicesUntold = true
    else console.error(printable(`warning: ${message}`))
    // Another seed might admit it.
    if (code === 'not-admitted' && flags.bootstrap.length === 1) refused.abort()
  })
  try {
    await slicer.whenReady({ signal: AbortSignal.any([signal, refused.signal]) })
  } catch (cause) {
    if (refused.signal.aborted) throw new Failure('no-network', `the seed refused. ${admissionAdvice(node, flags)}`)
    const causes = `It may have just started, or be too old to serve observers. ${admissionAdvice(node, flags)}`
    throw new Failure('no-network', `the seed told nothing of its network in ${flags.timeout} s. ${causes}`, { cause })
  }
  ready = true
  if (slicesUntold) throw new Error('the network has too many slices, or names too long, to tell them. Pass --slices')
}

function admissionAdvice ({ peerId }: TcpNode, { key }: ObserverFlags): string {
  if (key === undefined) return 'If it admits only certain peers, pass the identity of one with --key'
  return `If it admits only certain peers, it must admit ${peerId.toString()}, the id of --key`
}
