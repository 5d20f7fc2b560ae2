import { Command } from 'commander'
import { integerFrom } from '../../packages/cli/dist/flags.js'
import { tell } from './shrink.ts'

const PROGRESS_EVERY = 1000

const { count, from } = new Command('stories')
  .description('Plays random stories on the simulator, and checks that each ends well.')
  .option('--count <number>', 'how many', integerFrom(1, 1e9), 1000)
  .option('--from <seed>', 'the seed of the first', integerFrom(0, 2 ** 31), 1)
  .parse().opts<{ count: number, from: number }>()

// Tasks are told to fail, and their nodes would log that.
console.warn = () => {}
let failures = 0
for (let played = 1; played <= count; played++) {
  const failure = await tell(from + played - 1)
  if (failure !== undefined) {
    failures++
    console.log(failure)
  }
  if (played % PROGRESS_EVERY === 0 || played === count) console.log(`${played} stories played, ${failures} failed`)
}
if (failures > 0) process.exitCode = 1
