export class InvalidFrameError extends Error {
  override readonly name = 'InvalidFrameError'
}

/** Refuses a frame unless it meets a condition. */
export function ensure (condition: boolean, fault: string): asserts condition {
  if (!condition) throw new InvalidFrameError(fault)
}

/** Refuses a frame unless its attribute is finite. Adding 0 turns -0 into 0. */
export function finite (attribute: number): number {
  ensure(Number.isFinite(attribute), 'an attribute is not finite')
  return attribute + 0
}
