// Builds the single package `p2p-slicer`, which is what an install from git gets.
// Workspaces do not resolve there, so their output is copied side by side,
// and imports between them become self-references.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const WORKSPACE_IMPORT = /(from |import\()(['"])@p2p-slicer\//g

rmSync('dist', { recursive: true, force: true })
for (const name of readdirSync('packages')) {
  cpSync(join('packages', name, 'dist'), join('dist', name), { recursive: true })
}
for (const entry of readdirSync('dist', { recursive: true, withFileTypes: true })) {
  if (!entry.isFile()) continue
  const path = join(entry.parentPath, entry.name)
  writeFileSync(path, readFileSync(path, 'utf8').replace(WORKSPACE_IMPORT, '$1$2p2p-slicer/'))
}
writeFileSync('dist/p2p-slicer.js', '#!/usr/bin/env node\nimport \'./cli/start.js\'\n', { mode: 0o755 })
