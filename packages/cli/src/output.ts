const loss = new AbortController()

/** Aborts once stdout can no longer be written. A command that would go on for ever then ends. */
export const outputLost = loss.signal

export function watchOutput (): void {
  process.stdout.on('error', loseOutput)
  // There is nowhere left to report this one.
  process.stderr.on('error', () => {})
}

/** A reader such as `head` may leave early. That is no fault, and the command keeps its own exit code. */
export function loseOutput (error: NodeJS.ErrnoException): void {
  if (outputLost.aborted) return
  loss.abort(error)
  if (error.code === 'EPIPE') return
  console.error(`error: cannot write to stdout: ${error.message}`)
  process.exitCode = 1
}
