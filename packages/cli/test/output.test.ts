import { globSync, readFileSync } from 'node:fs'
import { describe, expect } from 'vitest'
import { placeOf, test } from '../../../test/support/cluster.ts'
import { CLI, Program, runProgram } from '../../../test/support/program.ts'

function unread (context, line) {
  const program = new Program(context, [CLI, ...line.split(' ')])
  program.child.stdout.destroy()
  return program
}

describe.concurrent('the command', () => {
  test('tells the version of the packages', async ({ onTestFinished }) => {
    const { code, stdout } = await runProgram({ onTestFinished }, [CLI, '--version'])
    const manifests = globSync(['package.json', 'packages/*/package.json'])
    const versions = new Set(manifests.map(path => JSON.parse(readFileSync(path, 'utf8')).version))
    expect([code, stdout.trim()]).toEqual([0, ...versions])
  })

  test('find keeps its exit code when stdout is closed', async ({ cluster, onTestFinished }) => {
    const seed = placeOf(await cluster.add(1))
    const find = unread({ onTestFinished }, `find --json --where gpu=true --period 100 --bootstrap ${seed}`)
    expect([await find.closed, find.stderr]).toEqual([2, 'error: no peer matches\n'])
  })

  test('node fails, and says why, when its log has no reader', async ({ onTestFinished }) => {
    const node = unread({ onTestFinished }, 'node --attribute 1')
    expect([await node.closed, node.stderr]).toEqual([1, expect.stringContaining('its log can no longer be written')])
  })
})
