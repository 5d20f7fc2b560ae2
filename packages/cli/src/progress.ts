import { SingleBar } from 'cli-progress'

/** Milliseconds before a run counts as long, and between lines where stderr is no terminal. */
const QUIET_TIME = 1500
const LINE_INTERVAL = 5000
const BAR = {
  clearOnComplete: true,
  linewrap: true,
  gracefulExit: false
}

/**
 * Shows a long run's progress on stderr.
 * @param prefix - what tells the run from others
 */
export function showProgress (rounds: number, prefix = ''): { update (round: number): void, stop (): void } {
  const format = `{bar} ${prefix}round {value} of {total}, {eta_formatted} left`
  const bar = process.stderr.isTTY ? new SingleBar({ ...BAR, format }) : undefined
  let dueAt = performance.now() + QUIET_TIME
  return {
    update (round) {
      if (performance.now() < dueAt) return
      if (bar === undefined) {
        console.error(`${prefix}round ${round} of ${rounds}`)
        dueAt = performance.now() + LINE_INTERVAL
      } else if (bar.isActive) {
        bar.update(round)
      } else {
        bar.start(rounds, round)
      }
    },
    stop: () => { bar?.stop() }
  }
}
