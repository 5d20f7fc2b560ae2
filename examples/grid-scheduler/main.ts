import { identify } from '@libp2p/identify'
import { slicer } from '@p2p-slicer/libp2p'
import { Command } from 'commander'
import { createLibp2p } from 'libp2p'
import { DEMO, type NetworkFlags, overTcp, positive, run, say, stopOnExit, withNetworkFlags } from '../shared/setup.ts'
import { everyoneCounted } from '../shared/waiting.ts'
import { type Equipment, isSpecial, labelsOf, slicesFor } from './hiring.ts'
import { PATIENCE, report, runJobs } from './scheduler.ts'
import { type GridNode, JOB_SIZE, measureSpeed, workIn } from './worker.ts'

const NAME = 'grid'
/** Jobs a second. */
const DEMO_SPEEDS = [2, 3, 4, 5, 7, 12, 24]
const DEMO_GPUS = [4, 12]
const DEMO_TOTAL = 30

interface WorkerFlags extends NetworkFlags, Equipment {
  total: number
  throttle: number
}

async function startWorker (speed: number, flags: WorkerFlags, onJob: (node: GridNode) => void): Promise<GridNode> {
  const { listen, bootstrap, period, total, throttle } = flags
  const options = { name: NAME, slices: slicesFor(total), labels: labelsOf(flags), bootstrap, period }
  // With a `minSize` of 1, a worker that is alone is the crew.
  const service = slicer({ ...options, attribute: speed, minSize: 1 })
  const node = await createLibp2p({ ...overTcp([listen]), services: { identify: identify(), slicer: service } })
  for (const slice of isSpecial(flags) ? ['crew', 'reserve'] : ['crew']) {
    workIn(node, slice, throttle, () => { onJob(node) })
  }
  return node
}

/** A scheduler is an observer: it has no speed and no address, and learns the slices from the workers. */
async function startScheduler ({ bootstrap, period }: NetworkFlags): Promise<GridNode> {
  const service = slicer({ name: NAME, observer: true, bootstrap, period })
  const node = await createLibp2p({ ...overTcp([]), services: { identify: identify(), slicer: service } })
  node.services.slicer.addEventListener('warning', ({ detail }) => { say(`Warning: ${detail.message}`) })
  await node.services.slicer.whenReady({ signal: AbortSignal.timeout(PATIENCE) }).catch((cause: unknown) => {
    throw new Error('no worker has answered', { cause })
  })
  return node
}

async function demo (): Promise<void> {
  say(`Starting workers that are throttled to ${DEMO_SPEEDS.join(', ')} jobs a second, all on this machine's CPU.`)
  const workers: GridNode[] = []
  const network = (): NetworkFlags => ({ ...DEMO, bootstrap: workers[0]?.getMultiaddrs().map(String) })
  /** What befalls the worker that begins the next job. */
  const mishaps: Array<(node: GridNode) => unknown> = []
  for (const speed of DEMO_SPEEDS) {
    const flags = { ...network(), total: DEMO_TOTAL, throttle: speed, gpu: DEMO_GPUS.includes(speed) }
    workers.push(await startWorker(speed, flags, node => mishaps.pop()?.(node)))
  }
  await everyoneCounted(workers.map(({ services }) => services.slicer))
  const scheduler = await startScheduler(network())
  say(`The crew is the fewest that do ${DEMO_TOTAL} together. It counts the primes below ${40 * JOB_SIZE} in 40 jobs.`)
  report(await runJobs(scheduler, 40))

  say('Once more, as jobs for the two that are labelled as having a GPU. One loses its connections in a job.')
  mishaps.push(node => node.getConnections().map((connection) => { connection.abort(new Error('cut off')) }))
  report(await runJobs(scheduler, 40, { gpu: true }))

  say('Once more on the crew. One of it is drained in the middle of a job, and the reserve makes up the total.')
  mishaps.push(async ({ services: { slicer } }) => {
    await slicer.setAvailable(false)
    say(`  The worker of speed ${slicer.attribute.toFixed(1)} has delivered its job, and is drained.`)
  })
  report(await runJobs(scheduler, 40))
  await Promise.all([scheduler, ...workers].map(async node => node.stop()))
}

async function work (flags: WorkerFlags): Promise<void> {
  const speed = await measureSpeed(flags.throttle)
  const node = await startWorker(speed, flags, () => { say('Working on a job.') })
  node.services.slicer.onSliceChange(({ slice }) => { say(`Now in the ${slice.name}.`) })
  node.services.slicer.addEventListener('warning', ({ detail }) => { say(`Warning: ${detail.message}`) })
  // A stop ends the node's roles first, so Ctrl-C loses no job.
  stopOnExit(node)
  const pace = `${speed.toFixed(1)} jobs a second${flags.throttle < Infinity ? ', throttled' : ''}`
  say(`${pace}. Others join with --bootstrap ${node.getMultiaddrs()[0]}`)
}

async function schedule (flags: NetworkFlags & Equipment & { jobs: number }): Promise<void> {
  if (flags.bootstrap === undefined) throw new Error('schedule needs --bootstrap, with the address of a worker')
  const jobs = Math.ceil(flags.jobs)
  say('Waiting to hear of the workers.')
  const scheduler = await startScheduler(flags)
  say(`Counting the primes below ${jobs * JOB_SIZE} in ${jobs} jobs.`)
  report(await runJobs(scheduler, jobs, flags))
  await scheduler.stop()
}

const program = new Command('grid-scheduler')
  .description('A scheduler that hires as much speed as it needs, and deals its jobs by speed.')
program.command('demo', { isDefault: true })
  .description('run seven throttled workers and a scheduler on this machine')
  .action(demo)
withNetworkFlags(program.command('worker').description('measure this machine\'s speed, and take jobs until Ctrl-C'))
  .option('--total <jobs>', 'jobs a second that the crew has between them; the same for all workers', positive, 500)
  .option('--throttle <jobs>', 'do no more than this many jobs a second', positive, Infinity)
  .option('--gpu', 'label this worker as having a GPU')
  .option('--memory <gigabytes>', 'label this worker with its memory', positive)
  .action(work)
withNetworkFlags(program.command('schedule').description('run jobs on the crew, or on those that have what they need'))
  .option('--jobs <count>', 'jobs to run', positive, 40)
  .option('--gpu', 'the jobs need a GPU')
  .option('--memory <gigabytes>', 'the jobs need at least this much memory', positive)
  .action(schedule)
await run(program)
