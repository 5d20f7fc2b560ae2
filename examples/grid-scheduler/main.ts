import { identify } from '@libp2p/identify'
import { slicer } from '@p2p-slicer/libp2p'
import { Command } from 'commander'
import { createLibp2p } from 'libp2p'
import { DEMO, type NetworkFlags, overTcp, positive, run, say, withNetworkFlags } from '../shared/setup.ts'
import { everyoneCounted } from '../shared/waiting.ts'
import { type GridNode, report, runJobs, SLICING } from './scheduler.ts'
import { acceptJobs, JOB_SIZE, measureSpeed } from './worker.ts'

/** @param speed - 0 for a scheduler, which takes no jobs and does not listen, so that it is never found as a worker */
async function startNode (speed: number, { listen, bootstrap, period }: NetworkFlags): Promise<GridNode> {
  return createLibp2p({
    ...overTcp(speed === 0 ? [] : [listen]),
    services: { identify: identify(), slicer: slicer({ ...SLICING, attribute: speed, bootstrap, period }) }
  })
}

async function compare (scheduler: GridNode, jobs: number, workers: number): Promise<void> {
  say(`Counting the primes below ${jobs * JOB_SIZE} in ${jobs} jobs, on ${workers} workers at a time.`)
  report('Top slice', await runJobs(scheduler, jobs, workers, 'top'))
  report('Random choice', await runJobs(scheduler, jobs, workers, 'random'))
}

async function demo (): Promise<void> {
  const speeds = 'their speeds are throttled to between 1 and 12 jobs a second'
  say(`Starting 11 workers. The jobs are real, but all run on this machine, so ${speeds}.`)
  const workers: GridNode[] = []
  let doomed = false
  for (const limit of [1, 1.1, 1.2, 1.3, 1.5, 1.7, 2, 2.5, 8, 10, 12]) {
    const bootstrap = workers[0]?.getMultiaddrs().map(String)
    const node = await startNode(await measureSpeed(limit), { ...DEMO, bootstrap })
    await acceptJobs(node, limit, () => {
      if (doomed) void node.stop()
      doomed = false
    })
    workers.push(node)
  }
  const scheduler = await startNode(0, { ...DEMO, bootstrap: workers[0].getMultiaddrs().map(String) })
  await everyoneCounted([scheduler, ...workers].map(({ services }) => services.slicer))
  await compare(scheduler, 10, 2)
  say('Once more on the top slice, with a worker that dies in the middle of its job.')
  doomed = true
  report('Top slice', await runJobs(scheduler, 10, 2, 'top'))
  await Promise.all([scheduler, ...workers].map(async node => node.stop()))
}

const program = new Command('grid-scheduler')
  .description('A scheduler that sends its jobs to the fastest quarter of the workers.')
program.command('demo', { isDefault: true })
  .description('run 11 throttled workers and a scheduler on this machine')
  .action(demo)
withNetworkFlags(program.command('worker').description('measure this machine\'s speed, and take jobs'))
  .option('--throttle <jobs>', 'do no more than this many jobs a second', positive, Infinity)
  .action(async (flags: NetworkFlags & { throttle: number }) => {
    const speed = await measureSpeed(flags.throttle)
    const node = await startNode(speed, flags)
    await acceptJobs(node, flags.throttle, () => { say('Working on a job.') })
    node.services.slicer.onSliceChange(({ slice }) => { say(`Now in quarter ${slice.index + 1} of 4 by speed.`) })
    const pace = `${speed.toFixed(1)} jobs a second${flags.throttle < Infinity ? ', throttled' : ''}`
    say(`${pace}. Others join with --bootstrap ${node.getMultiaddrs()[0]}`)
  })
withNetworkFlags(program.command('schedule').description('run jobs on the top slice, and then on a random choice'))
  .option('--jobs <count>', 'jobs to run', positive, 10)
  .option('--workers <count>', 'workers to use at a time', positive, 2)
  .action(async (flags: NetworkFlags & { jobs: number, workers: number }) => {
    if (flags.bootstrap === undefined) throw new Error('schedule needs --bootstrap, with the address of a worker')
    const scheduler = await startNode(0, flags)
    say('Waiting for the slices to settle.')
    await scheduler.services.slicer.whenSettled()
    await compare(scheduler, Math.ceil(flags.jobs), Math.ceil(flags.workers))
    await scheduler.stop()
  })
await run(program)
