import type { PeerId } from '@libp2p/interface'
import type { Multiaddr } from '@multiformats/multiaddr'

/**
 * libp2p's `PeerId` in a form that both generations accept.
 * They differ in the type of `publicKey` alone, so that is left open.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type SlicerPeerId<Id = PeerId> = Id extends PeerId ? Omit<Id, 'publicKey'> & Record<'publicKey', any> : never

/** What a `Multiaddr` of libp2p 2 has, and one of libp2p 3 lacks. Editors strike these out. */
export interface DroppedMultiaddrMethods {
  /** @deprecated Throws on libp2p 3. Use `getComponents()`. */
  getPath: (...args: never[]) => never
  /** @deprecated Throws on libp2p 3. Use `getComponents()`. */
  getPeerId: (...args: never[]) => never
  /** @deprecated Throws on libp2p 3. Use `getComponents()`. */
  isThinWaistAddress: (...args: never[]) => never
  /** @deprecated Throws on libp2p 3. Use `getComponents()`. */
  nodeAddress: (...args: never[]) => never
  /** @deprecated Throws on libp2p 3. Use `getComponents()`. */
  protoCodes: (...args: never[]) => never
  /** @deprecated Throws on libp2p 3. Use `getComponents()`. */
  protoNames: (...args: never[]) => never
  /** @deprecated Throws on libp2p 3. Use `getComponents()`. */
  protos: (...args: never[]) => never
  /** @deprecated Throws on libp2p 3. Use `node.dial()`. */
  resolve: (...args: never[]) => never
  /** @deprecated Throws on libp2p 3. Use `getComponents()`. */
  stringTuples: (...args: never[]) => never
  /** @deprecated Throws on libp2p 3. Use `getComponents()`. */
  toOptions: (...args: never[]) => never
  /** @deprecated Throws on libp2p 3. Use `getComponents()`. */
  tuples: (...args: never[]) => never
}

/** The host's own kind of `Multiaddr`, typed so that both generations accept it. */
export type SlicerMultiaddr = Multiaddr & DroppedMultiaddrMethods & Record<
  'encapsulate' | 'decapsulate' | 'decapsulateCode',
  (...args: never[]) => never
>
