/** The upload speed could not be measured. The message says why. */
export class NotMeasuredError extends Error {
  /** Always `'NotMeasuredError'`. */
  override readonly name = 'NotMeasuredError'
}
