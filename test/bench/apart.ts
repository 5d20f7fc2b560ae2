import { spawn } from 'node:child_process'
import { text } from 'node:stream/consumers'

/** Runs a program in a process of its own. It gets its task as JSON in its one argument, and prints its result so. */
export async function runApart<Result> (program: string, task: object): Promise<Result> {
  const args = [...process.execArgv, program, JSON.stringify(task)]
  const output = await text(spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] }).stdout)
  if (output === '') throw new Error(`the trial ${JSON.stringify(task)} failed`)
  return JSON.parse(output) as Result
}
