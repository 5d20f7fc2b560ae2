import { loadKey } from './key-file.ts'
import { loadSwarmKey } from './swarm-key.ts'
import type { NodeSetup } from './tcp-node.ts'

export type Keys = Pick<NodeSetup, 'privateKey' | 'swarmKey'>

/** Reads the files that `--key` and `--swarm-key` name. */
export async function loadKeys ({ key, swarmKey }: { key?: string, swarmKey?: string }): Promise<Keys> {
  return {
    swarmKey: swarmKey === undefined ? undefined : await loadSwarmKey(swarmKey),
    privateKey: key === undefined ? undefined : await loadKey(key)
  }
}
