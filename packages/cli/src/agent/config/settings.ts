import type { Command } from 'commander'
import { SOURCE_NAMES } from '../attribute/sources.ts'
import { readEnvironment } from './environment.ts'
import { readConfigFile } from './file.ts'
import { nodeFlags, type Settings } from './flags.ts'
import type { Layer } from './layer.ts'

/** Lays the flags over the environment, that over the file, and that over the defaults. Reads the file afresh. */
export function readSettings (command: Command, environment: NodeJS.ProcessEnv): Settings {
  const parsed = command.opts<Settings>()
  const typed: Layer = Object.fromEntries(
    Object.entries(parsed).filter(([key]) => command.getOptionValueSource(key) === 'cli')
  )
  const inherited = readEnvironment(command.options, environment)
  const path = typed.config ?? inherited.config
  const filed = path === undefined ? {} : readConfigFile(command.options, path)
  return { ...parsed, ...filed, ...inherited, ...typed, ...attributeAmong([typed, inherited, filed]) }
}

/** What an agent would take from the environment and its file, for a command that is run beside it. */
export function readBeside (config: string | undefined, environment: NodeJS.ProcessEnv): Layer {
  const flags = nodeFlags()
  const inherited = readEnvironment(flags, environment)
  const path = config ?? inherited.config
  return { ...path !== undefined && readConfigFile(flags, path), ...inherited }
}

/** The two flags are one setting, so that either can beat the other. */
function attributeAmong (layers: Layer[]): Layer {
  const highest = layers.find(layer => 'attribute' in layer || 'attributeCommand' in layer)
  if (highest === undefined) {
    throw new Error(`pass --attribute with a number or one of ${SOURCE_NAMES}, or pass --attribute-command`)
  }
  const { attribute, attributeCommand } = highest
  if (attribute !== undefined && attributeCommand !== undefined) {
    throw new Error('--attribute and --attribute-command cannot be used together')
  }
  return { attribute, attributeCommand }
}
