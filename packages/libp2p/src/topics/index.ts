/**
 * Messages within and between slices, over gossipsub.
 * Add {@link sliceTopics} to a node's `services`, beside `slicer` and `gossipsub`.
 * A topic is routing, not access control: any peer can subscribe or publish to any.
 *
 * @module @p2p-slicer/libp2p/topics
 */

import { InvalidOptionError } from '@p2p-slicer/core'
import { checkKeys, checkName } from '@p2p-slicer/core/internal'
import type { SliceTopics, SliceTopicsInit } from './api.ts'
import { type TopicsHost, TopicsService } from './service.ts'

export type { PublishOptions, SliceMessage, SliceTopics, SliceTopicsInit } from './api.ts'
export { SliceUnreachableError } from './errors.ts'

/** Makes the slice topics service. */
export function sliceTopics (
  init: SliceTopicsInit = {}
): (components: Record<'logger' | 'peerStore', object>) => SliceTopics {
  checkKeys('the options', init, ['slicer', 'pubsub', 'name'])
  const { slicer = 'slicer', pubsub = 'pubsub', name = 'default' } = init
  for (const [option, key] of Object.entries({ slicer, pubsub })) {
    if (typeof key !== 'string') throw new InvalidOptionError(option, 'the key of a service', key)
  }
  checkName('name', name)
  return components => new TopicsService(components as TopicsHost, { slicer, pubsub, name })
}
