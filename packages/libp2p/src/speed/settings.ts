import { InvalidOptionError } from '@p2p-slicer/core'
import { checkKeys } from '@p2p-slicer/core/internal'
import type { UploadSpeedOptions } from './api.ts'
import { MAX_DURATION } from './protocol.ts'

export const HOUR = 3_600_000

export type SpeedSettings = Readonly<Required<UploadSpeedOptions>>

const OPTIONS = ['interval', 'maxDuration', 'maxBytes', 'peers', 'bestOf', 'receivePerPeer', 'receiveTotal', 'paused']

export function checkSpeedOptions (options: UploadSpeedOptions): SpeedSettings {
  checkKeys('the options', options, OPTIONS)
  return {
    interval: checkWhole('interval', options.interval ?? HOUR, 1000, Infinity),
    maxDuration: checkWhole('maxDuration', options.maxDuration ?? MAX_DURATION, 500, MAX_DURATION),
    maxBytes: checkWhole('maxBytes', options.maxBytes ?? 8e6, 1e5, 1e9),
    peers: checkWhole('peers', options.peers ?? 3, 1, 8),
    bestOf: checkWhole('bestOf', options.bestOf ?? 5, 1, 100),
    receivePerPeer: checkWhole('receivePerPeer', options.receivePerPeer ?? 40e6, 0, Number.MAX_SAFE_INTEGER),
    receiveTotal: checkWhole('receiveTotal', options.receiveTotal ?? 400e6, 0, Number.MAX_SAFE_INTEGER),
    paused: checkFlag('paused', options.paused ?? false)
  }
}

export function checkFlag (option: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value
  throw new InvalidOptionError(option, 'true or false', value)
}

function checkWhole (option: string, value: unknown, min: number, max: number): number {
  if (typeof value === 'number' && Math.floor(value) === value && value >= min && value <= max) return value
  throw new InvalidOptionError(option, `a whole number from ${min} to ${max}`, value)
}
