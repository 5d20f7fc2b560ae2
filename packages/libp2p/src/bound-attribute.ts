import type { Logger } from '@libp2p/interface'
import type { SlicerOptions } from '@p2p-slicer/core'
import type { Warnings } from './checkup.ts'
import type { Host } from './host/components.ts'

/** An attribute function that needs its node has a method under this key. The service calls it as it is made. */
export const BIND = Symbol.for('@p2p-slicer/libp2p/bind')

/** What a bound attribute may use of its slicer. */
export interface AttributeContext {
  readonly host: Host
  /** The slicing's. */
  readonly name: string
  readonly log: Logger
  readonly warnings: Warnings
  admits (id: string): boolean
}

/** An attribute that its node measures. It reads 0 until then, and the node takes no role meanwhile. */
export interface BoundAttribute {
  /** Called before the slicer starts. */
  start (context: AttributeContext): Promise<void>
  afterRound (): void
  /** May be called again, and without a start. */
  stop (): Promise<void>
}

export interface Bindable {
  [BIND] (): BoundAttribute
}

/** @returns undefined for a number or a plain function */
export function bindAttribute (attribute: SlicerOptions['attribute']): BoundAttribute | undefined {
  return typeof attribute === 'function' ? (attribute as Partial<Bindable>)[BIND]?.() : undefined
}
