import { setMaxListeners } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { identify } from '@libp2p/identify'
import type { Connection } from '@libp2p/interface'
import { multiaddr } from '@multiformats/multiaddr'
import { createLibp2p } from 'libp2p'
import { Failure } from '../exit-codes.ts'
import type { Keys } from '../keys.ts'
import { swarmKeyAdvice } from '../swarm-key.ts'
import { furtherTransports, hostOptions } from '../tcp-node.ts'

const PROTOCOL = /^\/p2p-slicer\/([\w.-]{1,64})\/(shuffle|riffle)\/[\d.]+$/
/** Milliseconds between the calls at one seed's addresses, as it takes only five a second from one machine. */
const HEAD_START = 300

/** Learns the slicing's name from the protocols of the first seed that has one to observe, or checks a given name. */
export async function learnName (
  seeds: string[], given: string | undefined, signal: AbortSignal, keys: Keys = {}
): Promise<string> {
  const done = new AbortController()
  const either = AbortSignal.any([signal, done.signal])
  setMaxListeners(Infinity, either)
  const answers = seeds.map(async (seed, place) => {
    const earlier = seeds.slice(0, place).filter(other => idIn(other) === idIn(seed))
    await sleep(HEAD_START * earlier.length, undefined, { signal: either }).catch(() => {})
    return askSeed(seed, given, either, keys)
  })
  try {
    return await Promise.any(answers)
  } catch (error) {
    const errors = (error as AggregateError).errors as Error[]
    // What the user can put right comes first.
    const mistake = errors.find(one => !(one instanceof Failure))
    throw mistake ?? new Failure('no-network', errors.map(({ message }) => message).join('; '))
  } finally {
    done.abort()
    await Promise.allSettled(answers)
  }
}

/** Each address has a caller of its own. One node would join its dials of a peer, and run one identify at a time. */
async function askSeed (seed: string, given: string | undefined, signal: AbortSignal, keys: Keys): Promise<string> {
  const unreachable = (cause: Error, advice = ''): never => {
    const reason = signal.aborted ? 'it did not answer in time' : cause.message
    throw new Failure('no-network', `cannot reach ${seed}: ${reason}${advice}`, { cause })
  }
  const hasKey = keys.swarmKey !== undefined
  const undialled = (cause: Error): never =>
    unreachable(cause, failedInHandshake(cause, hasKey) ? `. ${swarmKeyAdvice(hasKey)}` : '')
  if (signal.aborted) unreachable(signal.reason)
  const caller = await createLibp2p({
    ...hostOptions({ ...keys, listen: [], transports: furtherTransports() }),
    services: { identify: identify({ runOnConnectionOpen: false }) }
  })
  try {
    const connection = await caller.dial(multiaddr(seed), { signal }).catch(undialled)
    const { protocols } = await caller.services.identify.identify(connection, { signal }).catch((cause: Error) => {
      if (cause.name !== 'UnsupportedProtocolError') unreachable(cause)
      return { protocols: undefined }
    })
    if (protocols !== undefined) {
      return chooseName(seed, await handledAmong(protocols, connection, signal).catch(unreachable), given)
    }
    // A host may run identify under a prefix of its own.
    if (given !== undefined) return given
    throw new Error(`${seed} does not tell its protocols. Pass the slicing's --name, which is usually "default"`)
  } finally {
    await caller.stop()
  }
}

/** With a swarm key, a step of its own comes before the encryption, and libp2p gives that step's errors no name. */
function failedInHandshake ({ name, message }: Error, hasKey: boolean): boolean {
  if (name === 'EncryptionFailedError') return !/expected remote/i.test(message)
  return hasKey && /ECONNRESET|EPIPE|EOF|Timeout|Abort/.test(`${name} ${message}`)
}

/** The slicings' protocols that a seed has now. With a lasting store, it may also tell those of a killed run. */
async function handledAmong (protocols: string[], connection: Connection, signal: AbortSignal): Promise<string[]> {
  const handled: string[] = []
  for (const protocol of protocols.filter(each => PROTOCOL.test(each))) {
    try {
      const stream = await connection.newStream(protocol, { signal, runOnLimitedConnection: true })
      stream.abort(new Error('the protocol is there'))
    } catch (error) {
      signal.throwIfAborted()
      // Any other failure says nothing against the seed's word.
      if ((error as Error).name === 'UnsupportedProtocolError') continue
    }
    handled.push(protocol)
  }
  return handled
}

/** The id at the end of an address, or else the address. */
function idIn (address: string): string {
  return address.replace(/^.*\/p2p\/([^/]+)$/, '$1')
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
