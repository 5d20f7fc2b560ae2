import type { ObserverOptions, Slicer, SlicerOptions, SlicerWarning } from '../api/slicer.ts'
import { InvalidOptionError } from '../api/errors.ts'
import { attributeOf, checkBootstrap, checkOptions } from '../model/settings.ts'
import type { Transport } from '../api/transport.ts'
import { isName, MAX_ADDRESS_LENGTH, MAX_ID_LENGTH } from '../model/limits.ts'
import { Driver } from './driver.ts'
import { presentAsText } from './live-slicer.ts'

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

/** Options of {@link createSlicer}, for an observer. */
export interface CreateObserverOptions extends Omit<CreateSlicerOptions, keyof SlicerOptions>, ObserverOptions {}

/** A slicer whose life is in the caller's hands. */
export interface StandaloneSlicer extends Slicer {
  /** Starts again after `stop`. Does nothing while running. */
  start (): void
  /**
   * Puts its roles down. Then it says farewell to its links, ends gossip and events, and rejects what is waiting.
   * Where no role is at work, all of that is done before this returns.
   */
  stop (): Promise<void>
}

/**
 * Makes a slicer over any transport, and starts it.
 *
 * @throws {@link InvalidOptionError} if an option is not one that it accepts
 */
export function createSlicer (options: CreateSlicerOptions | CreateObserverOptions): StandaloneSlicer {
  const settings = checkOptions(options, ['transport', 'log', 'random'])
  const { transport, bootstrap, admit, random, log = logToConsole } = options
  checkTransport(transport)
  for (const [option, value] of Object.entries({ log, random })) {
    if (value !== undefined && typeof value !== 'function') throw new InvalidOptionError(option, 'a function', value)
  }
  const accepts = `an address of 1 to ${MAX_ADDRESS_LENGTH} printable ASCII characters`
  const seeds = checkBootstrap(bootstrap, accepts, text => isName(text, MAX_ADDRESS_LENGTH) ? text : undefined)
  const init = { settings, transport, seeds, attribute: attributeOf(options), admit, random }
  const driver = new Driver({ ...init, present: presentAsText, log: orToConsole(log) })
  driver.start()
  return Object.assign(driver.slicer, { start: () => { driver.start() }, stop: async () => driver.stop() })
}

function checkTransport (transport: Transport): void {
  const methods = [transport?.addresses, transport?.listen, transport?.send]
  if (!methods.every(method => typeof method === 'function')) {
    const accepts = 'an object with an id and the methods addresses, listen and send'
    throw new InvalidOptionError('transport', accepts, transport)
  }
  if (!isName(transport.id, MAX_ID_LENGTH)) {
    throw new InvalidOptionError('transport.id', `1 to ${MAX_ID_LENGTH} printable ASCII characters`, transport.id)
  }
}

function logToConsole ({ message }: SlicerWarning): void {
  console.warn(`p2p-slicer: ${message}`)
}

/** A warning must not be lost to a logger that throws. */
function orToConsole (log: (warning: SlicerWarning) => void): (warning: SlicerWarning) => void {
  return (warning) => {
    try {
      log(warning)
    } catch {
      logToConsole(warning)
    }
  }
}
