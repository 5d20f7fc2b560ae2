import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import type { LevelDatastore } from 'datastore-level'

/**
 * Opens the store of peers in a folder, which is made if it is missing. LevelDB logs each write before it applies it,
 * so a kill loses the last few at most, and it locks the store against a second process.
 */
export async function openData (folder: string): Promise<LevelDatastore> {
  try {
    // Loaded late, so that the other commands run where its binary does not.
    const { LevelDatastore } = await import('datastore-level')
    // A folder of its own, as LevelDB deletes files that are named like its own.
    const path = join(folder, 'datastore')
    mkdirSync(path, { recursive: true, mode: 0o700 })
    const datastore = new LevelDatastore(path)
    // The datastore's own `open` would drop the cause.
    await datastore.db.open()
    return datastore
  } catch (cause) {
    throw new Error(`cannot use --data ${folder}: ${faultOf(cause as Error)}`, { cause })
  }
}

function faultOf (error: Error): string {
  const { code, message } = (error.cause ?? error) as NodeJS.ErrnoException
  if (code === 'LEVEL_LOCKED') return 'another node is using it. Give each node a folder of its own'
  if (message.startsWith('Corruption')) return `it is damaged (${message}). Move it away to start afresh`
  return message
}
