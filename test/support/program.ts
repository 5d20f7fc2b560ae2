import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { until } from './until.ts'

export const CLI = 'packages/cli/bin/p2p-slicer.js'

/** A child process whose output the test can wait for. It is ended with the test. */
export class Program {
  stdout = ''
  stderr = ''
  child
  closed

  constructor ({ onTestFinished }, args, command = process.execPath, { cwd, env = process.env }: any = {}) {
    this.child = spawn(command, args, { cwd, env: { ...env, FORCE_COLOR: undefined, NO_COLOR: '1' } })
    this.child.stdout.setEncoding('utf8').on('data', (text) => { this.stdout += text })
    this.child.stderr.setEncoding('utf8').on('data', (text) => { this.stderr += text })
    this.closed = once(this.child, 'close').then(([code]) => code)
    onTestFinished(async () => {
      this.child.kill('SIGKILL')
      await this.closed
    })
  }

  async prints (pattern) {
    try {
      return await until(() => pattern.exec(this.stdout))
    } catch {
      throw new Error(`${pattern} was never printed:\n${stripVTControlCharacters(this.stdout + this.stderr)}`)
    }
  }

  /** The lines of `p2p-slicer node --json` of one kind. */
  events (kind) {
    return this.stdout.split('\n').slice(0, -1).map(line => JSON.parse(line)).filter(({ event }) => event === kind)
  }

  async address () {
    return (await until(() => this.events('listening')[0])).multiaddrs[0]
  }

  type (line) {
    this.child.stdin.write(`${line}\n`)
  }
}

export async function runProgram (context, args) {
  const program = new Program(context, args)
  const code = await program.closed
  return { code, stdout: program.stdout, stderr: program.stderr }
}

export function scratchFolder ({ onTestFinished }) {
  const folder = mkdtempSync(join(tmpdir(), 'p2p-slicer-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}
