import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'

/** What an application on libp2p has in its bundle already. */
const LIBP2P = ['@libp2p/*', '@multiformats/*', 'it-length-prefixed', 'it-pipe', 'it-pushable', 'main-event', 'protons-runtime', 'uint8array*']

/** Gzipped bytes of core and the binding, topics included. */
export async function bundleBytes (external: string[] = LIBP2P): Promise<number> {
  const contents = 'export * from "@p2p-slicer/libp2p"; export * from "@p2p-slicer/libp2p/topics"; export { createSlicer } from "@p2p-slicer/core"'
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname }, bundle: true, minify: true, format: 'esm', platform: 'browser', write: false, external
  })
  return gzipSync(outputFiles[0].contents, { level: 9 }).length
}
