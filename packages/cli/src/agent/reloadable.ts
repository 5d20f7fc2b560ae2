// The settings that can change while the node runs.
import { isDeepStrictEqual } from 'node:util'
import { checkOptions } from '@p2p-slicer/core/internal'
import { readFirst } from './attribute/reader.ts'
import { type Source, sourceOf } from './attribute/sources.ts'
import type { Settings } from './config/flags.ts'
import { slicerOptionsOf } from './host.ts'
import { Token } from './http/token.ts'

const RELOADED: ReadonlyArray<keyof Settings> = [
  'attribute', 'attributeCommand', 'attributeEvery', 'attributeTimeout', 'label', 'slices', 'tokenFile'
]

/** Read and checked, so that applying it cannot fail halfway. */
export interface Prepared {
  readonly settings: Settings
  readonly source: Source
  readonly attribute: number
  readonly token: Token | undefined
}

export async function prepare (settings: Settings, signal: AbortSignal): Promise<Prepared> {
  checkOptions(slicerOptionsOf(settings, 0))
  const token = settings.tokenFile === undefined ? undefined : Token.read(settings.tokenFile)
  const source = sourceOf(settings)
  return { settings, token, source, attribute: await readFirst(source, signal) }
}

/** The running settings, with those of the fresh ones that can be reloaded. */
export function reloaded (running: Settings, fresh: Settings): Settings {
  return { ...running, ...Object.fromEntries(RELOADED.map(key => [key, fresh[key]])) }
}

/** The flags that have changed, and take a restart. */
export function leftForRestart (running: Settings, fresh: Settings): string[] {
  const keys = Object.keys({ ...running, ...fresh }) as Array<keyof Settings>
  const changed = keys.filter(key => !RELOADED.includes(key) && !isDeepStrictEqual(running[key], fresh[key]))
  return changed.map(key => key.replace(/[A-Z]/g, capital => `-${capital.toLowerCase()}`))
}
