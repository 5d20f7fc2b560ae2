/** Shows control and direction characters as escapes, so that text from a file or a peer cannot drive the terminal. */
export function printable (text: string): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, escape)
}

/** One line of JSON, with `null` for what is not known. The escapes are JSON's own, so it parses to the same text. */
export function printableJson (document: unknown): string {
  // JSON has no infinite number, and a slice's lead may be one.
  const written = (key: string, value: unknown): unknown => key === 'lead' && value === Infinity ? 'Infinity' : value
  return printable(JSON.stringify(document, (key, value: unknown) => written(key, value) ?? null))
}
