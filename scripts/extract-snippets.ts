// Writes each TypeScript block of the docs to a file of its own, for the type check to compile.
import { globSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'

const FOLDER = 'build/snippets'

rmSync(FOLDER, { recursive: true, force: true })
mkdirSync(FOLDER, { recursive: true })
for (const page of globSync(['README.md', 'docs/*.md', 'examples/README.md', 'packages/*/README.md'])) {
  for (const [block, [, code]] of [...readFileSync(page, 'utf8').matchAll(/^```ts\n(.*?)^```/gms)].entries()) {
    writeFileSync(`${FOLDER}/${page.replace(/\W/g, '-')}-${block + 1}.ts`, `${code}\nexport {}\n`)
  }
}
