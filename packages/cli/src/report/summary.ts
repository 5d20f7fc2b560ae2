import { bytesPerNode, mean, percentOfMeasured, type Rounds } from './rounds.ts'

/** A replay begins with every node new at once, which the network that it records did not. */
const START_ROUNDS = 100

/** The means of a run: of all of it, and of a long one also without its start. */
export function runSummary (rounds: Rounds, liars: number): string {
  const isLong = rounds.length >= 2 * START_ROUNDS
  return (isLong ? [rounds, rounds.slice(START_ROUNDS)] : [rounds]).map(part => meansOf(part, liars)).join('\n')
}

function meansOf (rounds: Rounds, liars: number): string {
  const means = [
    `${Math.round(mean(rounds, 'nodes'))} nodes online`,
    `${percentOfMeasured(rounds, 'misplaced', liars).toFixed(2)}% misplaced`,
    `${Math.round(bytesPerNode(rounds))} bytes a node and round`,
    `${percentOfMeasured(rounds, 'awake', liars).toFixed(1)}% awake`
  ]
  return `Means of rounds ${rounds[0].round} to ${rounds[rounds.length - 1].round}: ${means.join(', ')}.`
}
