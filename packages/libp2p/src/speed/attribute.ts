import { InvalidOptionError, SlicerStoppedError } from '@p2p-slicer/core'
import { checkKeys } from '@p2p-slicer/core/internal'
import { BIND, type Bindable, type BoundAttribute } from '../bound-attribute.ts'
import type { MeasureOptions, UploadSpeed } from './api.ts'
import { ReceiveBudget } from './budget.ts'
import { History } from './history.ts'
import { Meter } from './meter.ts'
import { checkFlag, type SpeedSettings } from './settings.ts'

/** The function that the application holds. It has a meter while its slicer runs. */
export function createAttribute (settings: SpeedSettings): UploadSpeed {
  const history = new History(settings)
  const state = { settings, history, budget: new ReceiveBudget(settings) }
  let { paused } = settings
  let isBound = false
  let running: { readonly owner: BoundAttribute, readonly meter: Meter } | undefined

  function read (): number {
    // Called by another function, it would have no node to measure with, and stay 0 without a word.
    if (!isBound) throw new Error('uploadSpeed() must itself be the attribute option of a libp2p slicer')
    return history.bitsPerSecond ?? 0
  }

  function bind (): BoundAttribute {
    isBound = true
    const owner: BoundAttribute = {
      start: async (context) => {
        if (running?.owner === owner) return
        if (running !== undefined) {
          throw new InvalidOptionError('attribute', 'an uploadSpeed() of its own', 'that of another running slicer')
        }
        running = { owner, meter: new Meter(context, state) }
        running.meter.setPaused(paused)
        await running.meter.register()
      },
      afterRound: () => { running?.meter.afterRound() },
      stop: async () => {
        if (running?.owner !== owner) return
        const { meter } = running
        running = undefined
        await meter.stop()
      }
    }
    return owner
  }

  async function measure (options: MeasureOptions = {}): Promise<number> {
    checkKeys('the options', options, ['forget'])
    const forget = checkFlag('forget', options.forget ?? false)
    if (running === undefined) throw new SlicerStoppedError()
    return running.meter.request(forget)
  }

  function setPaused (value: boolean): void {
    paused = value
    running?.meter.setPaused(value)
  }

  const members: Bindable & Pick<UploadSpeed, keyof UploadSpeed> = {
    [BIND]: bind,
    get bitsPerSecond () { return history.bitsPerSecond },
    get paused () { return paused },
    measure,
    pause: () => { setPaused(true) },
    resume: () => { setPaused(false) }
  }
  return Object.defineProperties(read, Object.getOwnPropertyDescriptors(members)) as UploadSpeed
}
