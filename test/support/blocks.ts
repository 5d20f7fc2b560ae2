import { readFileSync } from 'node:fs'

/** The fenced blocks of code on a page of the manual, in order. */
export function blocksOf (page) {
  return [...readFileSync(page, 'utf8').matchAll(/^```(\w+)\n(.*?)\n```/gms)]
    .map(([, language, code]) => ({ language, code }))
}
