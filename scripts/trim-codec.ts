// Cuts the streaming decoders out of the generated codec. Nothing calls them, but no bundler can tell, and protons
// has no option to leave them out.
import { readFileSync, writeFileSync } from 'node:fs'
import ts from 'typescript'

const FILE = 'packages/core/src/wire/slicing.ts'
const HEADER = '// Made from slicing.proto by `npm run proto`.\n'
/** The runtime's `message` must be given something in their place. */
const STAND_IN = '\nfunction noStream (): never {\n  throw new Error(\'this codec does not stream\')\n}\n'

function servesStreams (node: ts.Node): boolean {
  if (ts.isInterfaceDeclaration(node)) return /(FieldEvent|SubMessage(Start|End)\w*)$/.test(node.name.text)
  return ts.isFunctionDeclaration(node) && node.name?.text === 'stream'
}

function isStreamingDecoder (node: ts.Node): boolean {
  return ts.isFunctionExpression(node) && node.asteriskToken !== undefined
}

/** The node's text, with the space before it. */
function trimmed (node: ts.Node): string {
  if (servesStreams(node)) return ''
  if (isStreamingDecoder(node)) return ' noStream'
  const children = node.getChildren()
  return children.length === 0 ? node.getFullText() : children.map(trimmed).join('')
}

const source = ts.createSourceFile(FILE, readFileSync(FILE, 'utf8'), ts.ScriptTarget.Latest, true)
writeFileSync(FILE, HEADER + trimmed(source).replace(', streamMessage }', ' }') + STAND_IN)
