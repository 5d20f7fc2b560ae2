import { generateKeyPairFromSeed } from '@libp2p/crypto/keys'
import { expect, it } from 'vitest'
import { slicerOf, test } from '../../test/support/cluster.ts'
import { Program, runProgram } from '../../test/support/program.ts'
import { until } from '../../test/support/until.ts'
import { slicesFor } from './hiring.ts'
import { runJobs } from './scheduler.ts'
import { workIn } from './worker.ts'

const MAIN = 'examples/grid-scheduler/main.ts'

const start = (context, line) => new Program(context, [MAIN, ...line.split(' '), '--period', '150'])
const jobsOf = ({ stdout }) => stdout.split('Working').length - 1

// There are 148,933 primes below two million, and 9,592 below 100,000.

it.concurrent('the demo hires by a total, and gets one count through each mishap', async (context) => {
  const { code, stdout } = await runProgram(context, [MAIN])
  const runs = [...stdout.matchAll(/(\d+) primes in [\d.]+ s, (\d+) retried. Jobs done: (.*)/g)]
  expect([code, ...runs.map(([, primes, retried]) => `${primes} ${retried}`)])
    .toEqual([0, '148933 0', '148933 1', '148933 0'])
  const [plain, gpu] = runs.map(([,,, done]) => [...done.matchAll(/(\d+) at speed (\d+)/g)])
  expect([plain, gpu].map(workers => workers.map(([,, speed]) => Number(speed)))).toEqual([[24, 12], [12, 4]])
  expect(stdout).toContain('has delivered its job, and is drained')
})

test.concurrent('a worker that states four times the speed gets about four times the jobs', async ({ cluster }) => {
  cluster.options.slices = slicesFor(50)
  for (const speed of [40, 10]) {
    // The ids decide who owns a job.
    const privateKey = await generateKeyPairFromSeed('Ed25519', new Uint8Array(32).fill(speed))
    workIn(await cluster.add(speed, {}, { privateKey }), 'crew', Infinity, () => {})
  }
  const scheduler = await cluster.observer()
  await until(async () => (await slicerOf(scheduler).findPeers({ count: 2, serving: true })).length === 2)
  const { workers } = await runJobs(scheduler, 40)
  const slower = [...workers.values()].find(({ speed }) => speed === 10)
  expect(Math.abs(slower.jobs - 8)).toBeLessThan(5)
})

it.concurrent.for([['SIGTERM', 0], ['SIGKILL', 1]])(
  'at a %s of the crew in a job, the reserve takes over, and %i jobs are done twice',
  async ([signal, retried], context) => {
    const reserve = start(context, 'worker --total 0.1 --throttle 0.4')
    const [, seed] = await reserve.prints(/--bootstrap (\S+)\n/)
    const crew = start(context, `worker --total 0.1 --throttle 0.7 --bootstrap ${seed}`)
    await Promise.all([crew.prints(/crew.\n$/), reserve.prints(/reserve.\n$/)])
    const scheduler = start(context, `schedule --jobs 2 --bootstrap ${seed}`)
    await crew.prints(/Working/)
    expect(jobsOf(reserve)).toBe(0)
    crew.child.kill(signal)
    expect(await scheduler.closed).toBe(0)
    expect(scheduler.stdout).toMatch(new RegExp(`9592 primes in [\\d.]+ s, ${retried} retried`))
    expect([jobsOf(crew), jobsOf(reserve)]).toEqual([1, 1 + retried])
    expect(await crew.closed).toBe(signal === 'SIGTERM' ? 0 : null)
  })

it.concurrent('GPU jobs go only to a worker that is fit for them, even in the reserve', async (context) => {
  const fit = start(context, 'worker --total 0.1 --throttle 1 --gpu --memory 16')
  const [, seed] = await fit.prints(/--bootstrap (\S+)\n/)
  const unfit = ['--gpu --memory 8', '--memory 64']
    .map(flags => start(context, `worker --total 0.1 ${flags} --bootstrap ${seed}`))
  await until(() => unfit.every(({ stdout }) => stdout.includes('Now in')) && fit.stdout.endsWith('reserve.\n'))
  const scheduler = start(context, `schedule --gpu --memory 16 --jobs 2 --bootstrap ${seed}`)
  expect(await scheduler.closed).toBe(0)
  expect(scheduler.stdout).toContain('9592 primes')
  expect([fit, ...unfit].map(jobsOf)).toEqual([2, 0, 0])
})
