import { identify } from '@libp2p/identify'
import { slicer } from '@p2p-slicer/libp2p'
import { Command } from 'commander'
import { createLibp2p } from 'libp2p'
import { DEMO, type NetworkFlags, overTcp, positive, run, say, stopOnExit, withNetworkFlags } from '../shared/setup.ts'
import { everyoneCounted } from '../shared/waiting.ts'
import { type Equipment, labelsOf } from './hiring.ts'
import { type Batch, type GridNode, PATIENCE, report, runJobs } from './scheduler.ts'
import { acceptJobs, JOB_SIZE, measureSpeed } from './worker.ts'

const SLICING = { name: 'grid', slices: 4 }
/** Jobs a second. The fastest worker has no GPU, so the best for a GPU job is not the best of all. */
const DEMO_SPEEDS = [1, 1.1, 1.2, 1.3, 1.5, 1.7, 2, 4, 8, 10, 12]
const DEMO_GPUS = [1.1, 1.5, 4, 8, 10]

async function startWorker (speed: number, flags: NetworkFlags & Equipment): Promise<GridNode> {
  const { listen, bootstrap, period } = flags
  const service = slicer({ ...SLICING, attribute: speed, labels: labelsOf(flags), bootstrap, period })
  return createLibp2p({ ...overTcp([listen]), services: { identify: identify(), slicer: service } })
}

/** A scheduler is an observer: it has no speed and no address, and changes no worker's rank. */
async function startScheduler ({ bootstrap, period }: NetworkFlags): Promise<GridNode> {
  const service = slicer({ ...SLICING, observer: true, bootstrap, period })
  const node = await createLibp2p({ ...overTcp([]), services: { identify: identify(), slicer: service } })
  node.services.slicer.addEventListener('warning', ({ detail }) => { say(`Warning: ${detail.message}`) })
  await node.services.slicer.whenReady({ signal: AbortSignal.timeout(PATIENCE) }).catch((cause: unknown) => {
    throw new Error('no worker has answered', { cause })
  })
  return node
}

async function compare (scheduler: GridNode, batch: Batch): Promise<void> {
  const { jobs, workers, needs } = batch
  say(`Counting the primes below ${jobs * JOB_SIZE} in ${jobs} jobs, on ${workers} workers at a time.`)
  // GPUs may be rare, and missing from the top slice. Other jobs are spread over that slice.
  if (needs.gpu === true) report('Best with a GPU', await runJobs(scheduler, batch, 'best'))
  else report('Top slice', await runJobs(scheduler, batch, 'top'))
  report('Random choice', await runJobs(scheduler, batch, 'random'))
}

async function demo (): Promise<void> {
  say(`Starting ${DEMO_SPEEDS.length} workers, ${DEMO_GPUS.length} of which are labelled as having a GPU.`)
  say('The jobs are real, but all run on this machine\'s CPU, throttled to between 1 and 12 jobs a second.')
  const workers: GridNode[] = []
  const network = (): NetworkFlags => ({ ...DEMO, bootstrap: workers[0]?.getMultiaddrs().map(String) })
  let doomed = false
  for (const limit of DEMO_SPEEDS) {
    const node = await startWorker(await measureSpeed(limit), { ...network(), gpu: DEMO_GPUS.includes(limit) })
    await acceptJobs(node, limit, () => {
      if (doomed) void node.stop()
      doomed = false
    })
    workers.push(node)
  }
  await everyoneCounted(workers.map(({ services }) => services.slicer))
  const scheduler = await startScheduler(network())
  await compare(scheduler, { jobs: 10, workers: 2, needs: {} })
  say('Once more as GPU jobs, with a worker that dies in the middle of its job.')
  doomed = true
  report('Best with a GPU', await runJobs(scheduler, { jobs: 10, workers: 2, needs: { gpu: true } }, 'best'))
  await Promise.all([scheduler, ...workers].map(async node => node.stop()))
}

async function work (flags: NetworkFlags & Equipment & { throttle: number }): Promise<void> {
  const speed = await measureSpeed(flags.throttle)
  const node = await startWorker(speed, flags)
  await acceptJobs(node, flags.throttle, () => { say('Working on a job.') })
  node.services.slicer.onSliceChange(({ slice }) => { say(`Now in quarter ${slice.index + 1} of 4 by speed.`) })
  stopOnExit(node)
  const pace = `${speed.toFixed(1)} jobs a second${flags.throttle < Infinity ? ', throttled' : ''}`
  say(`${pace}. Others join with --bootstrap ${node.getMultiaddrs()[0]}`)
}

async function schedule (flags: NetworkFlags & Equipment & { jobs: number, workers: number }): Promise<void> {
  const { bootstrap, jobs, workers, gpu, memory } = flags
  if (bootstrap === undefined) throw new Error('schedule needs --bootstrap, with the address of a worker')
  say('Waiting to hear of the workers.')
  const scheduler = await startScheduler(flags)
  await compare(scheduler, { jobs: Math.ceil(jobs), workers: Math.ceil(workers), needs: { gpu, memory } })
  await scheduler.stop()
}

const program = new Command('grid-scheduler')
  .description('A scheduler that sends its jobs to the fastest workers that have what the jobs need.')
program.command('demo', { isDefault: true })
  .description('run 11 throttled workers and a scheduler on this machine')
  .action(demo)
withNetworkFlags(program.command('worker').description('measure this machine\'s speed, and take jobs'))
  .option('--throttle <jobs>', 'do no more than this many jobs a second', positive, Infinity)
  .option('--gpu', 'label this worker as having a GPU')
  .option('--memory <gigabytes>', 'label this worker with its memory', positive)
  .action(work)
withNetworkFlags(program.command('schedule').description('run jobs on the fastest workers, and then on any'))
  .option('--jobs <count>', 'jobs to run', positive, 10)
  .option('--workers <count>', 'workers to use at a time', positive, 2)
  .option('--gpu', 'the jobs need a GPU')
  .option('--memory <gigabytes>', 'the jobs need at least this much memory', positive)
  .action(schedule)
await run(program)
