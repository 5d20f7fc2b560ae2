import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'

/** What an application on libp2p has in its bundle already. */
const LIBP2P = [
  '@libp2p/*', '@multiformats/*', 'it-length-prefixed', 'it-pipe', 'it-pushable', 'main-event', 'protons-runtime',
  'interface-datastore', 'uint8arraylist', 'uint8arrays'
]

/** Gzipped bytes of these entry points, with what they use of core. */
export async function bundleBytes (...entries: string[]): Promise<number> {
  const contents = entries.map(entry => `export * from '${entry}'`).join('\n')
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    external: LIBP2P
  })
  return gzipSync(outputFiles[0].contents, { level: 9 }).length
}
