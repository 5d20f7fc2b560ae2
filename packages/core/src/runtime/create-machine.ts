import type { SlicerOptions } from '../api/slicer.ts'
import type { Settings } from '../model/settings.ts'
import type { Environment } from './environment.ts'
import { Machine } from './machine.ts'
import { ObserverMachine } from './observer-machine.ts'

export type AnyMachine = Machine | ObserverMachine

export function createMachine (
  settings: Settings, attribute: SlicerOptions['attribute'], environment: Environment
): AnyMachine {
  return settings.observer ? new ObserverMachine(settings, environment) : new Machine(settings, attribute, environment)
}
