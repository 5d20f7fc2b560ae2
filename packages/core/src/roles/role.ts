import { InvalidOptionError, reason } from '../api/errors.ts'
import type { RoleOptions, RoleTask, Slice, SlicerWarning } from '../api/slicer.ts'
import { checkChoice, checkKeys, checkRange } from '../model/checks.ts'
import { BEAT, BEATS_A_SECOND } from '../model/clock.ts'
import { DAY } from '../model/limits.ts'
import type { Bearer } from './bearer.ts'
import { HandOver, type Obstacle } from './hand-over.ts'

/** Beats for which a node steps aside after a first failure, and at the most. */
const FIRST_PAUSE = 5 * BEATS_A_SECOND
const LONGEST_PAUSE = 300 * BEATS_A_SECOND
/** A role that has served for this many beats has ended its run of failures. */
const PROVEN_TIME = 60 * BEATS_A_SECOND
/** The nodes that a warning names. */
const NAMED_NODES = 3

/** Where the node is, while it may run roles. */
export interface Station {
  readonly slice: Slice
  readonly post: string
}

/** One stay of the node in the role's slice. */
export interface Term {
  slice: Slice
  readonly post: string
  phase: 'waiting' | 'starting' | 'serving' | 'ending'
  readonly handOver: HandOver
  readonly controller: AbortController
  /** When the present wait ends with a warning. */
  deadline?: number
  provenAt?: number
}

export interface RoleHost {
  readonly bearer: Bearer
  /** Reports a warning however often it comes. */
  report (warning: SlicerWarning): void
  /** The task has got on. */
  changed (): void
}

/** One `whileIn` call: it runs the task and its clean-up, one after the other, as the node comes and goes. */
export class Role {
  term: Term | undefined
  /** Whether the application has ended it for good. */
  dismissed = false
  /** Whether the term has been ending for longer than its timeout. */
  overdue = false
  readonly #host: RoleHost
  readonly #task: RoleTask
  readonly #stopsFirst: boolean
  readonly #timeout: number
  #failures = 0
  #pausedUntil = 0

  constructor (host: RoleHost, task: RoleTask, options: RoleOptions) {
    if (typeof task !== 'function') throw new InvalidOptionError('task', 'a function', task)
    checkKeys('the options', options, ['handOver', 'timeout'])
    const { handOver = 'stop-first', timeout = 30_000 } = options
    this.#host = host
    this.#task = task
    this.#stopsFirst = checkChoice('handOver', handOver, ['stop-first', 'start-first']) === 'stop-first'
    this.#timeout = checkRange('timeout', timeout, 0, DAY)
  }

  get paused (): boolean {
    return !this.dismissed && this.#host.bearer.clock.now < this.#pausedUntil
  }

  /**
   * @param station - undefined unless the node is in the role's slice
   * @param orderly - false where no hand-over can be waited for
   */
  review (station: Station | undefined, orderly: boolean): void {
    const { bearer } = this.#host
    const wanted = this.dismissed || this.paused ? undefined : station
    if (this.term?.phase === 'waiting' && this.term.post !== wanted?.post) this.term = undefined
    const term = this.term ??= wanted && termAt(wanted, bearer)
    if (term === undefined) return
    // New slices may have the same post.
    if (term.post === wanted?.post) term.slice = wanted.slice
    if (bearer.clock.now >= (term.provenAt ?? Infinity)) this.#failures = 0
    if (term.phase === 'waiting') this.#startIfFree(term)
    else if (term.phase === 'ending') this.overdue ||= this.#hasWaited(term, 'its task to end')
    else if (term.post === wanted?.post) term.deadline = undefined
    else this.#endIfFree(term, orderly && !this.dismissed)
  }

  #startIfFree (term: Term): void {
    const obstacle = this.#stopsFirst ? term.handOver.beforeStart : undefined
    if (this.#isPast(obstacle, term, 'to end it')) void this.#run(term)
  }

  #endIfFree (term: Term, orderly: boolean): void {
    const overlaps = orderly && !this.#stopsFirst && term.phase === 'serving'
    const obstacle = overlaps ? term.handOver.beforeEnd : undefined
    if (this.#isPast(obstacle, term, 'to serve it')) this.#end(term)
  }

  #isPast (obstacle: Obstacle, term: Term, deed: string): boolean {
    if (obstacle === undefined || obstacle === 'news') return obstacle === undefined
    return this.#hasWaited(term, `${obstacle.slice(0, NAMED_NODES).join(', ')} ${deed}`)
  }

  /** Whether the wait has run out, which is reported. */
  #hasWaited (term: Term, what: string): boolean {
    const { clock } = this.#host.bearer
    term.deadline ??= clock.after(this.#timeout / BEAT)
    if (clock.now < term.deadline) return false
    const slice = term.slice.name
    const message = `the role "${slice}" has waited ${this.#timeout} ms for ${what}, and holds nothing up any longer`
    this.#host.report({ code: 'hand-over-timeout', message, slice })
    return true
  }

  async #run (term: Term): Promise<void> {
    const { slice, controller: { signal } } = term
    const ended = new Promise((resolve) => { signal.addEventListener('abort', resolve) })
    const fail = (cause: unknown): void => { this.#fail(term, cause) }
    let cleanUp: Awaited<ReturnType<RoleTask>> = undefined
    term.phase = 'starting'
    term.deadline = undefined
    try {
      cleanUp = await this.#task({ slice, signal, fail })
      if (!signal.aborted) this.#serve(term)
    } catch (cause) {
      fail(cause)
    }
    await ended
    try {
      if (typeof cleanUp === 'function') await cleanUp()
    } catch (cause) {
      const message = `the clean-up of the role "${slice.name}" failed: ${reason(cause)}`
      this.#host.report({ code: 'role-failed', message, cause, slice: slice.name })
    }
    this.term = undefined
    this.overdue = false
    this.#host.changed()
  }

  #serve (term: Term): void {
    term.phase = 'serving'
    if (this.#failures > 0) term.provenAt = this.#host.bearer.clock.after(PROVEN_TIME)
    this.#host.changed()
  }

  #end (term: Term): void {
    term.phase = 'ending'
    term.deadline = this.#host.bearer.clock.after(this.#timeout / BEAT)
    term.provenAt = undefined
    term.controller.abort()
  }

  #fail (term: Term, cause: unknown): void {
    if (term.phase === 'ending') return
    const pause = Math.min(FIRST_PAUSE * 2 ** this.#failures++, LONGEST_PAUSE)
    const slice = term.slice.name
    const seconds = pause / BEATS_A_SECOND
    const message = `the role "${slice}" failed, so this node steps aside for ${seconds} s: ${reason(cause)}`
    this.#pausedUntil = this.#host.bearer.clock.after(pause)
    this.#host.report({ code: 'role-failed', message, cause, slice })
    this.#end(term)
    this.#host.changed()
  }
}

function termAt ({ slice, post }: Station, bearer: Bearer): Term {
  return { slice, post, phase: 'waiting', handOver: new HandOver(bearer, post), controller: new AbortController() }
}
