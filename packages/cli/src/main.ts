import { Command, CommanderError } from 'commander'
import { nodeCommand } from './agent/command.ts'
import { withConfigFlag } from './config-flag.ts'
import { drainCommand, undrainCommand } from './draining/commands.ts'
import { exitCodeOf } from './exit-codes.ts'
import { findCommand } from './find.ts'
import { inspectCommand } from './inspect/command.ts'
import { membersCommand } from './members.ts'
import { watchOutput } from './output.ts'
import { printable } from './printable.ts'
import { simulateCommand } from './simulate.ts'
import { swarmKeyCommand } from './swarm-key.ts'
import { swarmCommand } from './swarm/command.ts'
import { VERSION } from './version.ts'

const program = new Command('p2p-slicer')
  .description('Distributed slicing: each peer learns by gossip which share of the network it is in.')
  .version(VERSION)

const observers = [membersCommand(), inspectCommand(), findCommand()].map(withConfigFlag)
const commands = [
  swarmCommand(), nodeCommand(), drainCommand(), undrainCommand(), ...observers, swarmKeyCommand(), simulateCommand()
]

for (const command of [program, ...commands]) {
  command.exitOverride().configureOutput({ outputError: (message, write) => { write(`${oneLine(message)}\n`) } })
  if (command !== program) program.addCommand(command)
}

watchOutput()

try {
  await program.parseAsync()
} catch (error) {
  const message = error instanceof Error ? error.message : String(error)
  // Commander has printed its own errors already.
  if (!(error instanceof CommanderError)) console.error(`error: ${oneLine(message)}`)
  process.exitCode = error instanceof CommanderError ? error.exitCode : exitCodeOf(error)
}

function oneLine (message: string): string {
  return printable(message.trim().replace(/\s*\n\s*/g, ' '))
}
