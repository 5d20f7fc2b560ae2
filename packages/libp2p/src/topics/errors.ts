/** A message was not sent to a slice, because no other member of it could be reached. */
export class SliceUnreachableError extends Error {
  /** Always `'SliceUnreachableError'`. */
  override readonly name = 'SliceUnreachableError'
}
