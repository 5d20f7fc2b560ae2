// What the binding and the command build on: a driver, checks and limits. Not for applications: it changes freely, and
// the other packages pin core's exact version.

export { BoundedMap } from './model/bounded-map.ts'
export { checkKeys, checkName } from './model/checks.ts'
export { compareKeys, hashText } from './model/key.ts'
export { checkFilter, matches } from './model/labels.ts'
export { MAX_ADDRESS_LENGTH, MAX_ADDRESSES, MAX_FRAME_BYTES } from './model/limits.ts'
export { Partition } from './model/partition.ts'
export { draw } from './model/random.ts'
export { ALGORITHMS, attributeOf, checkBootstrap, checkOptions, type Settings } from './model/settings.ts'
export { Driver, type Heard } from './runtime/driver.ts'
export { setupOf } from './wire/setup.ts'
