import { execFileSync } from 'node:child_process'
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build, type BuildOptions } from 'esbuild'

/**
 * Bundles the source of a commit, which must be in the git history, with its core and without other packages.
 *
 * @param entries - modules below `packages`, whose exports the bundle has
 */
export async function bundleCommit (commit: string, entries: string[], options: BuildOptions): Promise<void> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'p2p-slicer-')))
  try {
    const sources = ['core', 'libp2p', 'sim'].map(name => `packages/${name}/src`)
    const archive = execFileSync('git', ['archive', commit, ...sources], { maxBuffer: Infinity })
    execFileSync('tar', ['x', '-C', folder], { input: archive })
    await build({
      stdin: { contents: entries.map(entry => `export * from './packages/${entry}'`).join('\n'), resolveDir: folder },
      absWorkingDir: folder,
      alias: {
        '@p2p-slicer/core': './packages/core/src/index.ts',
        '@p2p-slicer/core/internal': './packages/core/src/internal.ts',
        '@p2p-slicer/core/internal/simulator': './packages/core/src/simulator.ts'
      },
      bundle: true,
      packages: 'external',
      format: 'esm',
      target: 'es2023',
      ...options
    })
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
