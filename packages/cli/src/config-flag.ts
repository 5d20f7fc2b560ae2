// Lets a command that observes a network find it by the settings of an agent.
import type { Command } from 'commander'
import { readBeside } from './agent/config/settings.ts'

/** The agent's `key` is not among them, as two nodes cannot share one. */
const SHARED = ['bootstrap', 'name', 'period', 'swarmKey'] as const

export function withConfigFlag (command: Command): Command {
  const bootstrap = command.options.find(flag => flag.name() === 'bootstrap')
  return command
    .option('--config <file>', 'take the seeds, the name, the period and the swarm key from an agent\'s settings')
    .on('option:config', () => { bootstrap?.makeOptionMandatory(false) })
    .hook('preAction', takeConfig)
}

function takeConfig (command: Command): void {
  const { config } = command.opts<{ config?: string }>()
  if (config === undefined) return
  const settings = readBeside(config, process.env)
  for (const key of SHARED) {
    if (settings[key] !== undefined && command.getOptionValueSource(key) !== 'cli') {
      command.setOptionValueWithSource(key, settings[key], 'config')
    }
  }
  if (command.getOptionValue('bootstrap') === undefined) throw new Error(`${config} names no seed, so pass --bootstrap`)
}
