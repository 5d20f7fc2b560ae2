import { accessSync, constants, fstatSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { STDIN } from '../input/cells/fault.ts'

/** The files that a run reads. */
export interface InputFiles {
  readonly attributes?: string
  readonly trace?: string
}

/** Fails before a long run, not after it. */
export function checkReportPath (path: string, { attributes, trace }: InputFiles): void {
  const existing = statSync(path, { throwIfNoEntry: false })
  if (existing?.isDirectory() === true) throw new Error(`--report ${path} is a folder`)
  for (const [name, input] of Object.entries({ attributes, trace })) {
    if (input === undefined) continue
    const source = input === STDIN ? fstatSync(0) : statSync(input, { throwIfNoEntry: false })
    const isSameFile = existing !== undefined && existing.ino === source?.ino && existing.dev === source.dev
    if (isSameFile) throw new Error(`--report ${path} would overwrite the ${name}`)
  }
  try {
    accessSync(existing === undefined ? dirname(path) : path, constants.W_OK)
  } catch (cause) {
    throw new Error(`--report ${path} cannot be written: its folder is missing, or it is read-only`, { cause })
  }
}
