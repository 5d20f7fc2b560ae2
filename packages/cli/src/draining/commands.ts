import { Command } from 'commander'
import { readBeside } from '../agent/config/settings.ts'
import type { Layer } from '../agent/config/layer.ts'
import { parseEndpoint } from '../agent/config/endpoint.ts'
import { Failure } from '../exit-codes.ts'
import { printable } from '../printable.ts'
import { DAY, durationFrom } from '../quantities.ts'
import { LocalAgent } from './local-agent.ts'
import { type Awaiting, drain, undrain } from './moves.ts'

/** Milliseconds: enough for the service to stop on one node and to start on another, with the default limits. */
const USUAL_TIMEOUT = 90_000

const HELP = `
It reads the agent's own settings, from the environment and from --config.

Exit codes: 0 done, 1 a mistake in the command, 2 no member is available for it,
3 no agent answers, 4 it had not ended by --timeout. With 2 and 4, the change stands.`

export function drainCommand (): Command {
  return commandOf('drain', 'take an agent out of service, and wait until another has its role', drain)
}

export function undrainCommand (): Command {
  return commandOf('undrain', 'put a drained agent back, and wait until its role is served', undrain)
}

function commandOf (
  name: string, description: string, move: (agent: LocalAgent, awaiting: Awaiting) => Promise<string>
): Command {
  return new Command(name)
    .description(description)
    .option('--config <file>', 'the agent\'s file of settings')
    .option('--http <[host:]port>', 'where the agent serves HTTP', parseEndpoint)
    .option('--token-file <file>', 'the agent\'s token')
    .option('--timeout <seconds>', 'give up waiting after this long (default: 90)', durationFrom('s', 100, DAY))
    .addHelpText('after', HELP)
    .action(async ({ timeout = USUAL_TIMEOUT, ...typed }: Layer & { timeout?: number }) => {
      const { http, tokenFile } = { ...readBeside(typed.config, process.env), ...typed }
      if (http === undefined || tokenFile === undefined) {
        throw new Error('pass the agent\'s --http and --token-file, or a --config that has them')
      }
      const signal = AbortSignal.timeout(Math.round(timeout))
      let awaited = 'the agent has not answered'
      try {
        console.log(printable(await move(new LocalAgent(http, tokenFile, signal), (what) => { awaited = what })))
      } catch (cause) {
        if (!signal.aborted) throw cause
        throw new Failure('search-cut-short', `after ${timeout / 1000} s, ${awaited}`, { cause })
      }
    })
}
