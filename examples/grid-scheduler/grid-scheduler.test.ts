import { expect, it } from 'vitest'
import { Program, runProgram } from '../../test/support/program.ts'

const MAIN = 'examples/grid-scheduler/main.ts'

// There are 148,933 primes below two million, and 33,860 below 400,000.

it.concurrent('the demo gets the same count from both choices, and after a worker dies', async (context) => {
  const { code, stdout } = await runProgram(context, [MAIN])
  expect(code).toBe(0)
  expect(stdout).toContain('throttled')
  expect([...stdout.matchAll(/^(.*): (\d+) primes in [\d.]+ s, (\d+) retried/gm)].map(match => match.slice(1).join()))
    .toEqual(['Top slice,148933,0', 'Random choice,148933,0', 'Top slice,148933,1'])
})

it.concurrent('separate processes finish the jobs of a top worker that is killed', async (context) => {
  const start = (command, ...flags) => new Program(context, [MAIN, command, '--period', '150', ...flags])
  const worker = (throttle, ...flags) => start('worker', '--throttle', throttle, ...flags)
  const slow = worker('0.4')
  const [, seed] = await slow.prints(/--bootstrap (\S+)\n/)
  const fast = worker('1', '--bootstrap', seed)
  await fast.prints(/quarter 4 of 4 by speed.\n$/)
  const scheduler = start('schedule', '--jobs', '2', '--workers', '1', '--bootstrap', seed)
  await fast.prints(/Working/)
  fast.child.kill('SIGKILL')
  expect(await scheduler.closed).toBe(0)
  expect(scheduler.stdout).toMatch(/Top slice: 33860 primes in [\d.]+ s, 1 retried.*Random choice: 33860 primes/s)
})
