import type { RoleCleanUp, RoleContext } from '@p2p-slicer/core'
import type { TcpNode } from '../../tcp-node.ts'
import type { Availability } from '../availability.ts'
import type { Settings } from '../config/flags.ts'
import type { Log } from '../log.ts'
import { RoleCommands } from './commands.ts'
import type { FloatingAddresses } from './floating-addresses.ts'
import { Service } from './service.ts'
import { roleOptionsOf } from './settings.ts'
import { stopPersistently } from './stopper.ts'

export type RoleState = 'stopped' | 'starting' | 'serving' | 'stopping'

export interface RoleInit {
  readonly node: TcpNode
  readonly log: Log
  readonly availability: Availability
  readonly floating: FloatingAddresses
  /** As they are now, since a reload can change the commands. */
  settings (): Settings
}

/** `whileIn`, by the commands of `--start`, `--stop` and `--check`. */
export class CommandRole {
  /** The name of its slice. */
  readonly slice: string
  readonly #init: RoleInit
  readonly #commands: RoleCommands
  readonly #exit = new AbortController()
  readonly #firstStart = new AbortController()
  #state: RoleState = 'stopped'
  #service: Service | undefined
  #swept: Promise<unknown> = Promise.resolve()

  constructor (slice: string, init: RoleInit) {
    this.slice = slice
    this.#init = init
    const env = { SLICER_SLICE: slice, SLICER_ID: init.node.peerId.toString() }
    this.#commands = new RoleCommands(init.settings, init.log, env)
  }

  get state (): RoleState {
    return this.#state
  }

  /** Call once the node listens, so that a second agent which is started by mistake never stops the first's service. */
  begin (): void {
    const { node: { services: { slicer } }, log } = this.#init
    // An earlier life may have left the service running. That need not keep this one from taking it over.
    this.#swept = stopPersistently(this.#commands, log, { enough: this.#firstStart.signal, kill: this.#exit.signal })
    slicer.addEventListener('seat:kept', ({ detail: { slice } }) => {
      if (slice.name !== this.slice || this.#service === undefined) return
      log.event('seat-kept', { slice }, `another node may have held ${slice.name} meanwhile, so --start runs again`)
      this.#service.startAgain()
    })
    slicer.whileIn(this.slice, async context => this.#take(context), roleOptionsOf(this.#init.settings()))
  }

  /** Call once the node has stopped, which waits for the role for as long as a hand-over may take. */
  async end (): Promise<void> {
    this.#firstStart.abort()
    await this.#swept
    this.#exit.abort()
    if (this.#state !== 'stopped') throw new Error('the service may still be running, as --stop has not succeeded')
  }

  /** A failure goes by `fail`, since a task that rejects has no clean-up. */
  async #take ({ signal, fail }: RoleContext): Promise<RoleCleanUp> {
    const service = this.#service = new Service(this.#commands, this.#init.log, signal)
    let watching: Promise<void> | undefined
    this.#enter('starting')
    signal.addEventListener('abort', () => {
      this.#service = undefined
      this.#enter('stopping')
    })
    this.#firstStart.abort()
    await this.#swept
    this.#init.floating.roleStarts()
    try {
      await service.start()
      signal.throwIfAborted()
      this.#enter('serving')
      watching = service.watch().catch(fail)
    } catch (error) {
      fail(error)
    }
    return async () => {
      await watching
      await this.#putDown()
    }
  }

  /** Until this has ended the node cannot start the role again, so it must not be given the seat. */
  async #putDown (): Promise<void> {
    const { log, availability, floating } = this.#init
    const { signal } = this.#exit
    const failed = (): void => { void availability.set('stop-failed', true) }
    if (!await stopPersistently(this.#commands, log, { enough: signal, kill: signal, failed })) return
    floating.roleHasStopped()
    this.#enter('stopped')
    void availability.set('stop-failed', false)
  }

  #enter (state: RoleState): void {
    this.#state = state
    this.#init.log.event('role', { role: this.slice, state }, `role ${this.slice}: ${state}`)
  }
}
