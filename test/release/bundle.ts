// Bundles the core and the binding of a released commit into api/releases/, where tests find it without git history.
// Run it as: npm run ts -- test/release/bundle.ts COMMIT
// Copy the sources of its examples to api/releases/COMMIT-examples too, where a test compiles them.
import { resolve } from 'node:path'
import { bundleCommit } from './bundling.ts'

const commit = process.argv[2]
if (!/^[0-9a-f]{7,40}$/.test(commit ?? '')) throw new Error('give the hash of a released commit')

await bundleCommit(commit, ['libp2p/src/index.ts', 'libp2p/src/topics/index.ts'], {
  outfile: resolve(`api/releases/${commit}.js`),
  banner: { js: `/* eslint-disable */\n// Release ${commit}, as bundled by test/release/bundle.ts. Do not edit.` },
  minify: true,
  lineLimit: 80
})
