import { FileFault, quote } from '../cells/fault.ts'
import { MAX_LINES } from './text.ts'

/** Far deeper than any tool's output, and far from the end of the call stack. */
const MAX_DEPTH = 64
/** Values of every kind in a file. Each takes some 100 bytes of memory. */
const MAX_VALUES = 5_000_000

/** Unlike what `JSON.parse` gives, it knows its line, and has had no repeated field overwritten. */
export type Json = { readonly line: number } & (
  | { readonly type: 'array', readonly items: readonly Json[] }
  | { readonly type: 'object', readonly fields: ReadonlyMap<string, Json> }
  | { readonly type: 'number' | 'text', readonly text: string }
)

/** Parses one JSON document, or several in a row as in JSON lines. */
export function parseDocuments (text: string): Json[] {
  return new Parser(text).documents()
}

class Parser {
  readonly #text: string
  readonly #literalPattern = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y
  #at = 0
  #line = 1
  #values = 0

  constructor (text: string) {
    this.#text = text
  }

  documents (): Json[] {
    const documents: Json[] = []
    while (this.#peek() !== undefined) documents.push(this.#value(1))
    return documents
  }

  #value (depth: number): Json {
    const next = this.#peek()
    const line = this.#line
    if (++this.#values > MAX_VALUES) throw new FileFault(`the JSON has more than ${MAX_VALUES} values`)
    const nests = next === '[' || next === '{'
    if (nests && depth > MAX_DEPTH) throw new FileFault(`the JSON is nested more than ${MAX_DEPTH} deep`, line)
    if (next === '[') return { type: 'array', line, items: this.#items(depth) }
    if (next === '{') return { type: 'object', line, fields: this.#fields(depth) }
    if (next === '"') return { type: 'text', line, text: this.#string() }
    const text = this.#literal()
    return { type: /\d/.test(text) ? 'number' : 'text', line, text: text === 'null' ? '' : text }
  }

  #items (depth: number): Json[] {
    const items: Json[] = []
    this.#each(']', () => items.push(this.#value(depth + 1)))
    return items
  }

  #fields (depth: number): Map<string, Json> {
    const fields = new Map<string, Json>()
    this.#each('}', () => {
      const name = this.#string()
      if (fields.has(name)) throw new FileFault(`the field ${quote(name)} is given twice`, this.#line)
      if (!this.#take(':')) throw this.#expected('":"')
      fields.set(name, this.#value(depth + 1))
    })
    return fields
  }

  /** Reads the members between an opening bracket and `close`. */
  #each (close: string, readMember: () => void): void {
    this.#at++
    if (this.#take(close)) return
    let members = 0
    do {
      if (++members > MAX_LINES) throw new FileFault(`it has more than ${MAX_LINES} records or fields`, this.#line)
      readMember()
    } while (this.#take(','))
    if (!this.#take(close)) throw this.#expected(`"," or "${close}"`)
  }

  #string (): string {
    const quoted = this.#quoted()
    try {
      return JSON.parse(quoted) as string
    } catch {
      throw new FileFault(`${quote(quoted.slice(1, -1))} has a character or an escape that JSON forbids`, this.#line)
    }
  }

  /** The text from the opening quote to the closing one. */
  #quoted (): string {
    if (this.#peek() !== '"') throw this.#expected('a text in double quotes')
    const start = this.#at++
    while (this.#text[this.#at] !== '"') {
      const char = this.#text[this.#at] ?? '\n'
      if (char === '\n') throw new FileFault('a quote is never closed', this.#line)
      this.#at += char === '\\' ? 2 : 1
    }
    return this.#text.slice(start, ++this.#at)
  }

  #literal (): string {
    this.#literalPattern.lastIndex = this.#at
    const [text] = this.#literalPattern.exec(this.#text) ?? []
    if (text === undefined) throw this.#expected('a value')
    this.#at += text.length
    return text
  }

  #take (char: string): boolean {
    const found = this.#peek() === char
    if (found) this.#at++
    return found
  }

  /** The next character that is no space. */
  #peek (): string | undefined {
    for (; /\s/.test(this.#text[this.#at] ?? ''); this.#at++) {
      if (this.#text[this.#at] === '\n') this.#line++
    }
    return this.#text[this.#at]
  }

  #expected (what: string): FileFault {
    const [rest] = this.#text.slice(this.#at, this.#at + 20).split('\n')
    const found = rest === '' ? 'the file ends' : `there is ${quote(rest)}`
    return new FileFault(`this is not valid JSON: ${found} where ${what} should be`, this.#line)
  }
}
