// The settings that can change while the node runs.
import { isDeepStrictEqual } from 'node:util'
import { checkOptions } from '@p2p-slicer/core/internal'
import type { UploadSpeed } from '@p2p-slicer/libp2p/speed'
import { readFirst } from './attribute/reader.ts'
import { type Source, sourceOf, UPLOAD_SPEED } from './attribute/sources.ts'
import type { Settings } from './config/flags.ts'
import { slicerOptionsOf } from './host.ts'
import { Token } from './http/token.ts'
import { checkRole } from './role/settings.ts'

const RELOADED: ReadonlyArray<keyof Settings> = [
  'attribute', 'attributeCommand', 'attributeEvery', 'attributeTimeout', 'attributeExpiry', 'label', 'nodeName',
  'slices', 'tokenFile', 'availableCommand', 'checkEvery', 'checkTimeout'
]
/** These belong to their role. With another role's, or with none, a service that is running could not be stopped. */
const WITH_SAME_ROLE: ReadonlyArray<keyof Settings> = ['start', 'stop', 'check', 'startTimeout', 'stopTimeout']

/** Read and checked, so that applying it cannot fail halfway. */
export interface Prepared {
  readonly settings: Settings
  /** There is none to read where the slicer measures the attribute itself. */
  readonly source: Source | undefined
  readonly attribute: number | UploadSpeed
  /** That which the node was made with, if any. */
  readonly speed: UploadSpeed | undefined
  /** The name of the role's slice. */
  readonly role: string | undefined
  readonly token: Token | undefined
}

/** @param running - at a reload */
export async function prepare (settings: Settings, signal: AbortSignal, running?: Prepared): Promise<Prepared> {
  const { partition } = checkOptions(slicerOptionsOf(settings, 0))
  const role = checkRole(settings, partition.slices)
  if (running !== undefined && role !== running.role) {
    throw new Error(`it takes a restart to move the role from the slice ${running.role} to ${role}`)
  }
  const token = settings.tokenFile === undefined ? undefined : Token.read(settings.tokenFile)
  if (settings.attribute === UPLOAD_SPEED) {
    const speed = await speedFor(settings, running)
    return { settings, token, role, speed, source: undefined, attribute: speed }
  }
  const source = sourceOf(settings)
  return { settings, token, role, speed: running?.speed, source, attribute: await readFirst(source, signal) }
}

async function speedFor ({ smoothing = 0 }: Settings, running: Prepared | undefined): Promise<UploadSpeed> {
  if (smoothing > 0) throw new Error(`--attribute ${UPLOAD_SPEED} is steady by itself, so leave out --smoothing`)
  if (running === undefined) return (await import('@p2p-slicer/libp2p/speed')).uploadSpeed()
  if (running.speed !== undefined) return running.speed
  throw new Error(`it takes a restart to change the attribute to ${UPLOAD_SPEED}`)
}

/** The running settings, with those of the fresh ones that can be reloaded. */
export function reloaded (running: Settings, fresh: Settings): Settings {
  const keys = fresh.role === running.role ? [...RELOADED, ...WITH_SAME_ROLE] : RELOADED
  return { ...running, ...Object.fromEntries(keys.map(key => [key, fresh[key]])) }
}

/** The flags that have changed, and take a restart. */
export function leftForRestart (running: Settings, fresh: Settings): string[] {
  const keys = Object.keys({ ...running, ...fresh }) as Array<keyof Settings>
  const changed = keys.filter(key => !isDeepStrictEqual(running[key], fresh[key]))
  return changed.map(key => key.replace(/[A-Z]/g, capital => `-${capital.toLowerCase()}`))
}
