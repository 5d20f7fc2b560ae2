/**
 * A seeded simulator that runs core's real protocols in virtual time. Use {@link simulate} to measure a configuration,
 * and {@link createSimulation} to test an application's own slice logic without sockets.
 *
 * @module @p2p-slicer/sim
 */

export type * from './api.ts'
export { drawAttributes, type DrawOptions } from './attributes.ts'
export { createSimulation, simulate } from './simulate.ts'
