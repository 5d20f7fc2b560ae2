import { expect, it } from 'vitest'
import { Program, runProgram } from '../../test/support/program.ts'

const MAIN = 'examples/grid-scheduler/main.ts'

const start = (context, line) => new Program(context, [MAIN, ...line.split(' '), '--period', '150'])

// There are 148,933 primes below two million, and 33,860 below 400,000.

it.concurrent('the demo gets the same count from each choice, and after a worker dies', async (context) => {
  const { code, stdout } = await runProgram(context, [MAIN])
  expect(code).toBe(0)
  expect(stdout).toContain('throttled')
  expect([...stdout.matchAll(/^(.*): (\d+) primes in [\d.]+ s, (\d+) retried/gm)].map(match => match.slice(1).join()))
    .toEqual(['Top slice,148933,0', 'Random choice,148933,0', 'Best with a GPU,148933,1'])
})

it.concurrent('separate processes finish the jobs of a top worker that is killed', async (context) => {
  const slow = start(context, 'worker --throttle 0.4')
  const [, seed] = await slow.prints(/--bootstrap (\S+)\n/)
  const fast = start(context, `worker --throttle 1 --bootstrap ${seed}`)
  await fast.prints(/quarter 4 of 4 by speed.\n$/)
  const scheduler = start(context, `schedule --jobs 2 --workers 1 --bootstrap ${seed}`)
  await fast.prints(/Working/)
  fast.child.kill('SIGKILL')
  expect(await scheduler.closed).toBe(0)
  expect(scheduler.stdout).toMatch(/Top slice: 33860 primes in [\d.]+ s, 1 retried.*Random choice: 33860 primes/s)
})

it.concurrent('GPU jobs go to the best worker that is fit for them, and at its crash to the next', async (context) => {
  const next = start(context, 'worker --throttle 0.5 --gpu --memory 16')
  const [, seed] = await next.prints(/--bootstrap (\S+)\n/)
  const [best, ...unfit] = ['--throttle 1 --gpu --memory 32', '--gpu --memory 8', '--memory 64']
    .map(flags => start(context, `worker ${flags} --bootstrap ${seed}`))
  await Promise.all([best, ...unfit].map(worker => worker.prints(/quarter/)))
  await next.prints(/quarter 1 of 4/)
  const scheduler = start(context, `schedule --gpu --memory 16 --jobs 2 --workers 1 --bootstrap ${seed}`)
  await best.prints(/Working/)
  expect(next.stdout).not.toContain('Working')
  best.child.kill('SIGKILL')
  expect(await scheduler.closed).toBe(0)
  expect(scheduler.stdout).toMatch(/Best with a GPU: 33860 primes in [\d.]+ s, 1 retried/)
  expect(unfit.filter(({ stdout }) => stdout.includes('Working'))).toEqual([])
})
