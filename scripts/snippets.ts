import { globSync, readFileSync } from 'node:fs'

export interface Snippet {
  /** Without an ending. */
  readonly name: string
  readonly code: string
  /** Whether it is a file that others import. Its first line then gives its name, as in `// app.js`. */
  readonly isShared: boolean
}

/** The TypeScript blocks of all pages. */
export function readSnippets (): Snippet[] {
  return globSync(['README.md', 'docs/*.md', 'examples/README.md', 'packages/*/README.md']).flatMap(page =>
    [...readFileSync(page, 'utf8').matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], block) => {
      const shared = /^\/\/ (\w+)\.js\n/.exec(code)?.[1]
      return { name: shared ?? `${page.replace(/\W/g, '-')}-${block + 1}`, code, isShared: shared !== undefined }
    }))
}
