// Bundles the core and the binding of a released commit into api/releases/, where tests find it without git history.
// Run it as: npm run ts -- test/release/bundle.ts COMMIT
import { execFileSync } from 'node:child_process'
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { build } from 'esbuild'

const commit = process.argv[2]
if (!/^[0-9a-f]{7,40}$/.test(commit ?? '')) throw new Error('give the hash of a released commit')

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'p2p-slicer-')))
try {
  const archive = execFileSync('git', ['archive', commit, 'packages/core/src', 'packages/libp2p/src'])
  execFileSync('tar', ['x', '-C', folder], { input: archive })
  const entries = ['./packages/libp2p/src/index.ts', './packages/libp2p/src/topics/index.ts']
  await build({
    stdin: { contents: entries.map(entry => `export * from '${entry}'`).join('\n'), resolveDir: folder },
    absWorkingDir: folder,
    alias: {
      '@p2p-slicer/core': './packages/core/src/index.ts',
      '@p2p-slicer/core/internal': './packages/core/src/internal.ts'
    },
    outfile: resolve(`api/releases/${commit}.js`),
    banner: { js: `/* eslint-disable */\n// Release ${commit}, as bundled by test/release/bundle.ts. Do not edit.` },
    bundle: true,
    packages: 'external',
    format: 'esm',
    target: 'es2023',
    minify: true,
    lineLimit: 80
  })
} finally {
  rmSync(folder, { recursive: true, force: true })
}
