const loss = new AbortController()

/** Aborts once stdout can no longer be written. A command that would go on for ever then ends. */
export const outputLost = loss.signal

/** A reader such as `head` may leave early. That is no fault, and the command keeps its own exit code. */
export function watchOutput (): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (outputLost.aborted) return
    loss.abort(error)
    if (error.code === 'EPIPE') return
    console.error(`error: cannot write to stdout: ${error.message}`)
    process.exitCode = 1
  })
  // There is nowhere left to report this one.
  process.stderr.on('error', () => {})
}
