import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { scratchFolder } from '../../../test/support/program.ts'
import { until } from '../../../test/support/until.ts'
import { ChangeHook } from '../src/agent/on-change.ts'

const RECORD = 'echo "$SLICER_PREVIOUS>$SLICER_SLICE $SLICER_RANK $SLICER_ID" >>runs'
const GATED = `${RECORD}; until [ -e open ]; do sleep 0.02; done; echo ended >>runs`

function hookFor (context, script, timeout = 60_000) {
  const folder = scratchFolder(context)
  const failures = []
  const failed = message => failures.push(message)
  const printed = []
  const print = async (piece) => { printed.push(piece) }
  const hook = new ChangeHook({ command: `cd ${folder}; ${script}`, timeout, id: 'me', print, failed })
  const path = join(folder, 'runs')
  const runs = () => existsSync(path) ? readFileSync(path, 'utf8').trimEnd().split('\n') : []
  return { hook, failures, printed, runs, open: () => writeFileSync(join(folder, 'open'), '') }
}

describe('--on-change', () => {
  it('runs one at a time, skips to the latest slice, and ends with an empty one', async (context) => {
    const { hook, runs, open, failures } = hookFor(context, GATED)
    for (const [place, slice] of ['a', 'b', 'c'].entries()) hook.tell(slice, (place + 1) / 4)
    open()
    await until(() => runs().length === 4)
    const finished = hook.finish()
    hook.tell('late', 1)
    await finished
    expect(runs()).toEqual(['>a 0.25 me', 'ended', 'a>c 0.75 me', 'ended', 'c>  me', 'ended'])
    expect(failures).toEqual([])
  })

  it('gives a slice\'s name as text, never as a command', async (context) => {
    const { hook, runs } = hookFor(context, RECORD)
    hook.tell('$(echo x); "`echo y`', 1)
    await hook.finish()
    expect(runs()[0]).toBe('>$(echo x); "`echo y` 1 me')
  })

  it('reports a failure and a command that takes too long, and goes on', async (context) => {
    const failing = hookFor(context, 'exit 7')
    failing.hook.tell('hub', 1)
    const hanging = hookFor(context, 'sleep 600', 100)
    hanging.hook.tell('hub', 1)
    await Promise.all([failing.hook.finish(), hanging.hook.finish()])
    const both = why => ['for the slice hub', 'as the node stopped'].map(when => `--on-change failed ${when}: ${why}`)
    expect(failing.failures).toEqual(both('it ended with code 7'))
    expect(hanging.failures).toEqual(both('it was killed after 0.1 s'))
  })

  it('passes on all that a command prints, in order', async (context) => {
    const { hook, printed } = hookFor(context, 'echo 1; echo 2 >/dev/stderr; echo 3 >/dev/stdout; echo 4 >&2')
    await hook.finish()
    await until(() => printed.join('').length >= 8)
    expect(printed.join('')).toBe('1\n2\n3\n4\n')
  })

  it('lets a command leave a service running', async (context) => {
    const service = `(until [ -e open ] || [ ! -e "$PWD" ]; do sleep 0.02; done; ${RECORD}) &`
    const { hook, runs, open, failures } = hookFor(context, service)
    await hook.finish()
    open()
    await until(() => runs().length === 1)
    expect(failures).toEqual([])
  })
})
