// Writes each TypeScript block of the docs to a file of its own, for the type check to compile.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { readSnippets } from './snippets.ts'

const FOLDER = 'build/snippets'

rmSync(FOLDER, { recursive: true, force: true })
mkdirSync(FOLDER, { recursive: true })
for (const { name, code } of readSnippets()) {
  // In the checkout, the packages have their workspace names.
  writeFileSync(`${FOLDER}/${name}.ts`, `${code.replaceAll('from \'p2p-slicer/', 'from \'@p2p-slicer/')}\nexport {}\n`)
}
