import type { Slice } from './slices.ts'

/** What a role's task is handed. */
export interface RoleContext {
  /** The slice that the role is for. */
  readonly slice: Slice
  /** Aborts when the role is to end. */
  readonly signal: AbortSignal
  /** Ends the role, and has the node step aside for a while. It does nothing once `signal` has aborted. */
  readonly fail: (cause?: unknown) => void
}

/** Puts down what a task has started. The role has ended once a promise that it returns has settled. */
export type RoleCleanUp = () => unknown

/** Starts a role. The node is serving once this has returned, or its promise has resolved. */
// A task without a clean-up returns nothing, which only `void` allows.
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type
export type RoleTask = (context: RoleContext) => RoleCleanUp | void | PromiseLike<RoleCleanUp | void>

/** Options of {@link Slicer.whileIn}. */
export interface RoleOptions {
  /**
   * How a seat changes hands. With `'stop-first'`, the default, the successor's task starts once the last holder's
   * clean-up has ended. With `'start-first'`, the last holder's role ends once its successor is serving.
   */
  handOver?: 'stop-first' | 'start-first'
  /** Milliseconds after which either wait, and a stop's wait for the clean-up, ends with a warning. Default 30,000. */
  timeout?: number
}

/** What a `'seat:kept'` listener is told. */
export interface SeatKept {
  /** The counted slice that this node still has a seat of. */
  readonly slice: Slice
}
