import { Command } from 'commander'
import { untilInterrupted } from '../interruption.ts'
import { nodeFlags } from './config/flags.ts'
import { readSettings } from './config/settings.ts'
import { runAgent } from './run.ts'

const CONFIG_HELP = `
Each flag may also come from the environment, as P2P_SLICER_ON_CHANGE, or from
--config. A flag beats the environment, which beats the file. SIGHUP reloads the
attribute, the labels, the name, the slices, the token and a role's commands.`

export function nodeCommand (): Command {
  const command = new Command('node')
    .description('run one member of a network until it is interrupted, as an agent or a seed')
    .addHelpText('after', CONFIG_HELP)
    .action(async () => untilInterrupted(async signal => runAgent(() => readSettings(command, process.env), signal)))
  for (const flag of nodeFlags()) command.addOption(flag)
  return command
}
