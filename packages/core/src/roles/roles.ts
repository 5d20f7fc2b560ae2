import { reason } from '../api/errors.ts'
import type { RoleOptions, RoleTask, Slice } from '../api/slicer.ts'
import { postIn } from '../model/posts.ts'
import { type Duty, NO_DUTY } from './bearer.ts'
import { Role, type RoleHost, type Station } from './role.ts'

export interface RolesHost extends RoleHost {
  /** Whether the node runs, and whether the application lets it take roles. */
  running (): boolean
  willing (): boolean
  setDuty (duty: Duty): void
}

/** The application's roles. They follow the node's slice, and tell the node what to say of its work. */
export class Roles {
  /** Whether the node is about to stop, and is putting them down. */
  leaving = false
  readonly #host: RolesHost
  /** With the index or name of each one's slice. */
  readonly #roles = new Map<Role, number | string>()
  readonly #waits = new Set<{ readonly done: () => boolean, readonly resolve: () => void }>()
  #duty = NO_DUTY

  constructor (host: RolesHost) {
    this.#host = host
  }

  /** Whether no task is running, or being cleaned up. */
  get idle (): boolean {
    return [...this.#roles.keys()].every(({ term }) => term === undefined || term.phase === 'waiting')
  }

  /** Whether all that is left has outlasted its timeout. */
  get givenUp (): boolean {
    return [...this.#roles.keys()].every(({ term, overdue }) => term === undefined || overdue)
  }

  /** @returns the function that ends the role */
  add (which: number | string, task: RoleTask, options: RoleOptions): () => Promise<void> {
    this.#host.bearer.settings.partition.find(which)
    const role = new Role(this.#host, task, options)
    this.#roles.set(role, which)
    this.#host.changed()
    return async () => {
      role.dismissed = true
      await this.until(() => role.term === undefined)
    }
  }

  /** Resolves after the first review that leaves the condition true. */
  async until (done: () => boolean): Promise<void> {
    this.#host.changed()
    await new Promise<void>((resolve) => { this.#waits.add({ done, resolve }) })
  }

  /** Call after every step, and outside of it, as this runs the application's code. */
  review (): void {
    if (this.#roles.size === 0 && this.#waits.size === 0 && this.#duty === NO_DUTY) return
    // What the roles say can change the slice, and that can change the roles.
    do this.#reviewEach()
    while (this.#state())
    for (const wait of this.#waits) {
      if (!wait.done()) continue
      this.#waits.delete(wait)
      wait.resolve()
    }
  }

  #reviewEach (): void {
    for (const [role, which] of this.#roles) {
      const station = this.#station
      role.review(station?.slice === this.#sliceOf(which) ? station : undefined, this.#host.running())
      if (role.dismissed && role.term === undefined) this.#roles.delete(role)
    }
  }

  get #station (): Station | undefined {
    const { bearer } = this.#host
    const { slice, stale, settings } = bearer
    if (slice === undefined || stale || this.leaving || !this.#host.running() || !this.#host.willing()) return undefined
    const post = postIn(slice, bearer.entrant, settings.partition)
    return post === undefined ? undefined : { slice, post }
  }

  #sliceOf (which: number | string): Slice | undefined {
    const { settings, warnings } = this.#host.bearer
    try {
      return settings.partition.find(which)
    } catch (cause) {
      const message = `a role does not run, as it names a slice that the partition lacks: ${reason(cause)}`
      warnings.raise({ code: 'unknown-slice', message, cause }, message)
      return undefined
    }
  }

  /** @returns whether the node has something new to say */
  #state (): boolean {
    const roles = [...this.#roles.keys()]
    const nothingToSay = !this.leaving && roles.every(({ term, paused }) => term === undefined && !paused)
    if (nothingToSay && this.#duty === NO_DUTY) return false
    const terms = roles.flatMap(({ term }) => term ?? [])
    const post = this.#station?.post
    const here = terms.filter(term => term.post === post)
    const duty = {
      aside: this.leaving || roles.some(({ paused }) => paused),
      working: [...new Set(terms.filter(({ slice }) => slice.count !== undefined).map(term => term.post))],
      serving: here.length > 0 && here.every(({ phase }) => phase === 'serving') ? post : undefined
    }
    const { aside, working, serving } = this.#duty
    if (duty.aside === aside && duty.serving === serving && duty.working.join() === working.join()) return false
    this.#duty = nothingToSay ? NO_DUTY : duty
    this.#host.setDuty(duty)
    return true
  }
}
