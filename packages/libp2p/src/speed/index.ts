/**
 * A number to rank by: the node's upload speed, measured against its peers.
 * Give {@link uploadSpeed} to `slicer` as its `attribute`, at every node.
 *
 * @module @p2p-slicer/libp2p/speed
 */

import type { UploadSpeed, UploadSpeedOptions } from './api.ts'
import { createAttribute } from './attribute.ts'
import { checkSpeedOptions } from './settings.ts'

export type { MeasureOptions, UploadSpeed, UploadSpeedOptions } from './api.ts'
export { NotMeasuredError } from './errors.ts'

/**
 * Makes an attribute that is the node's upload speed, in bits a second. The node joins at once, and takes no role
 * until it has been measured. It also takes the tests of its peers.
 *
 * @throws `InvalidOptionError` if an option is not one that it accepts
 */
export function uploadSpeed (options: UploadSpeedOptions = {}): UploadSpeed {
  return createAttribute(checkSpeedOptions(options))
}
