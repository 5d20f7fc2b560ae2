import type { Slicer, SlicerOptions, SlicerWarning } from './api.ts'
import { Driver, type DriverInit } from './driver.ts'
import { InvalidOptionError } from './errors.ts'
import { checkBootstrap, checkOptions } from './settings.ts'
import type { Peer, Transport } from './transport.ts'
import { isName, MAX_ADDRESS_LENGTH, MAX_ID_LENGTH } from './wire/limits.ts'

/** Options of {@link createSlicer}. */
export interface CreateSlicerOptions extends SlicerOptions {
  /** What carries the frames. Give each slicing its own. */
  transport: Transport
  /** Addresses to join and rejoin through, in the transport's own terms. */
  bootstrap?: readonly string[]
  /** Where warnings are logged. Default: `console.warn`. */
  log?: (warning: SlicerWarning) => void
  /** Gives numbers in [0, 1); seed it for repeatable tests. Default: `Math.random`. */
  random?: () => number
}

/** A slicer whose life is in the caller's hands. */
export interface StandaloneSlicer extends Slicer {
  /** Starts again after `stop`. Does nothing while running. */
  start (): void
  /** Ends gossip and events at once, and rejects what is waiting. */
  stop (): void
}

/**
 * Makes a slicer over any transport, and starts it.
 *
 * @throws {@link InvalidOptionError} if an option is not one that it accepts
 */
export function createSlicer (options: CreateSlicerOptions): StandaloneSlicer {
  const settings = checkOptions(options, ['transport', 'log', 'random'])
  const { transport, bootstrap, attribute, admit, random, log = logToConsole } = options
  if (![transport?.addresses, transport?.listen, transport?.send].every(method => typeof method === 'function')) {
    throw new InvalidOptionError('transport', 'an object with an id and the methods addresses, listen and send', transport)
  }
  if (!isName(transport.id, MAX_ID_LENGTH)) {
    throw new InvalidOptionError('transport.id', `1 to ${MAX_ID_LENGTH} printable ASCII characters`, transport.id)
  }
  for (const [option, value] of Object.entries({ log, random })) {
    if (value !== undefined && typeof value !== 'function') throw new InvalidOptionError(option, 'a function', value)
  }
  const seeds = checkBootstrap(bootstrap, `an address of 1 to ${MAX_ADDRESS_LENGTH} printable ASCII characters`,
    address => isName(address, MAX_ADDRESS_LENGTH) ? address : undefined)
  const slicer = new Standalone({ settings, transport, seeds, attribute, admit, random }, log)
  slicer.start()
  return slicer
}

function logToConsole ({ message }: SlicerWarning): void {
  console.warn(`p2p-slicer: ${message}`)
}

class Standalone extends Driver<string, string> implements StandaloneSlicer {
  readonly #log: (warning: SlicerWarning) => void

  constructor (init: DriverInit, log: (warning: SlicerWarning) => void) {
    super(init)
    this.#log = log
  }

  start (): void {
    this.begin()
  }

  stop (): void {
    this.end()
  }

  protected log (warning: SlicerWarning): void {
    try {
      this.#log(warning)
    } catch {
      logToConsole(warning)
    }
  }

  protected present ({ id, addresses }: Peer): { id: string, multiaddrs: string[] } {
    return { id, multiaddrs: [...addresses] }
  }
}
