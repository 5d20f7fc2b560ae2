// CI compiles this, which shows that uploadSpeed's types fit an application on libp2p 2.
import { uploadSpeed } from '@p2p-slicer/libp2p/speed'
import { createOldNode } from './libp2p-2.ts'

export async function createMeasuredOldNode (period: number, bootstrap: string[]): ReturnType<typeof createOldNode> {
  return createOldNode({ attribute: uploadSpeed({ maxBytes: 1e6 }), period, bootstrap })
}
