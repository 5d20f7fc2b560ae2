import { type Identify, identify } from '@libp2p/identify'
import type { Libp2p } from '@libp2p/interface'
import { multiaddr } from '@multiformats/multiaddr'
import { createLibp2p } from 'libp2p'
import { Failure } from '../exit-codes.ts'
import { furtherTransports, hostOptions } from '../tcp-node.ts'

const PROTOCOL = /^\/p2p-slicer\/([\w.-]{1,64})\/(shuffle|riffle)\/[\d.]+$/

type Caller = Libp2p<{ identify: Identify }>

/** Learns the slicing's name from the protocols of the first seed that has one to observe, or checks a given name. */
export async function learnName (seeds: string[], given: string | undefined, signal: AbortSignal): Promise<string> {
  const caller = await createLibp2p({
    ...hostOptions({ listen: [], transports: furtherTransports() }),
    services: { identify: identify({ runOnConnectionOpen: false }) }
  })
  const done = new AbortController()
  const either = AbortSignal.any([signal, done.signal])
  try {
    return await Promise.any(seeds.map(async seed => askSeed(caller, seed, given, either)))
  } catch (error) {
    const errors = (error as AggregateError).errors as Error[]
    // What the user can put right comes first.
    const mistake = errors.find(one => !(one instanceof Failure))
    throw mistake ?? new Failure('no-network', errors.map(({ message }) => message).join('; '))
  } finally {
    done.abort()
    await caller.stop()
  }
}

async function askSeed (caller: Caller, seed: string, given: string | undefined, signal: AbortSignal): Promise<string> {
  const unreachable = (cause: Error): never => {
    const reason = signal.aborted ? 'it did not answer in time' : cause.message
    throw new Failure('no-network', `cannot reach ${seed}: ${reason}`, { cause })
  }
  const connection = await caller.dial(multiaddr(seed), { signal }).catch(unreachable)
  try {
    const { protocols } = await caller.services.identify.identify(connection, { signal }).catch((cause: Error) => {
      if (cause.name !== 'UnsupportedProtocolError') unreachable(cause)
      return { protocols: undefined }
    })
    if (protocols !== undefined) return chooseName(seed, protocols, given)
    // A host may run identify under a prefix of its own.
    if (given !== undefined) return given
    throw new Error(`${seed} does not tell its protocols. Pass the slicing's --name, which is usually "default"`)
  } finally {
    await connection.close().catch((error: Error) => { connection.abort(error) })
  }
}

function chooseName (seed: string, protocols: string[], given: string | undefined): string {
  const all = namesOn('shuffle', protocols)
  if (all.length === 0) throw new Failure('no-network', `${seed} answers, but takes part in no slicing`)
  if (given !== undefined && !all.includes(given)) {
    throw new Failure('no-network', `${seed} has no slicing called ${given}, only ${all.join(', ')}`)
  }
  const candidates = namesOn('riffle', protocols).filter(name => given === undefined || name === given)
  if (candidates.length === 0) {
    throw new Failure('no-network', `${seed} does not slice by riffle, and no other algorithm can be observed`)
  }
  if (candidates.length === 1) return candidates[0]
  throw new Error(`${seed} takes part in several slicings. Pass --name with one of ${candidates.join(', ')}`)
}

function namesOn (channel: string, protocols: string[]): string[] {
  const matches = protocols.map(protocol => PROTOCOL.exec(protocol) ?? [])
  return [...new Set(matches.filter(match => match[2] === channel).map(match => match[1]))].sort()
}
