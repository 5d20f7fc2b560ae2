// `@libp2p/pnet`, with its cipher in JavaScript. Import it from here alone.
//
// The cipher's WebAssembly build keeps 128 bytes of every connection, and breaks for good once its 640 kB are full:
// after some 5,000 callers, or one large WebSocket message, with or without the key.
// It takes its JavaScript build where there is no WebAssembly as it loads, and offers no other way to choose.
import { createRequire } from 'node:module'

const webAssembly: unknown = Reflect.get(globalThis, 'WebAssembly')
Reflect.set(globalThis, 'WebAssembly', undefined)
try {
  createRequire(import.meta.resolve('@libp2p/pnet'))('xsalsa20')
} finally {
  Reflect.set(globalThis, 'WebAssembly', webAssembly)
}

export const { preSharedKey } = await import('@libp2p/pnet')
