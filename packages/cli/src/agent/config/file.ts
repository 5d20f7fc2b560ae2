import type { Option } from 'commander'
import { readSmallFile } from '../../small-file.ts'
import { addTo, findFlag, type Layer, type NamedFlag, parseAs } from './layer.ts'

/** Reads the file of `--config`: one JSON object, whose keys are the flags' names, as `on-change` or `onChange`. */
export function readConfigFile (flags: readonly Option[], path: string): Layer {
  try {
    const layer: Layer = {}
    for (const [key, value] of Object.entries(parseObject(readSmallFile(path)))) addEntry(layer, flags, key, value)
    return layer
  } catch (cause) {
    throw new Error(`cannot use --config ${path}: ${(cause as Error).message}`, { cause })
  }
}

function parseObject (text: string): object {
  let document: unknown
  try {
    document = JSON.parse(text)
  } catch (cause) {
    throw new Error(`it is not JSON: ${(cause as Error).message}`, { cause })
  }
  if (isObject(document)) return document
  throw new Error('it must hold one JSON object, such as { "attribute": "cpus" }')
}

function addEntry (layer: Layer, flags: readonly Option[], key: string, value: unknown): void {
  try {
    const dashed = key.replace(/(?<=[a-z])[A-Z]/g, capital => `-${capital.toLowerCase()}`)
    const named = findFlag(flags, dashed, name => name)
    if (dashed === 'config') throw new Error('A file cannot name another.')
    addTo(layer, named, parseValue(named, value))
  } catch (cause) {
    throw new Error(`${JSON.stringify(key)}: ${(cause as Error).message}`, { cause })
  }
}

function parseValue (named: NamedFlag, value: unknown): unknown {
  // Labels and slices may be written as the SDK takes them, and it checks them.
  if (named.flag.name() === 'label' && isObject(value)) return value
  if (named.flag.name() === 'slices' && Array.isArray(value)) return value
  const items: unknown[] = Array.isArray(value) ? value : [value]
  if (items.some(item => typeof item === 'object')) throw new Error('It must be a text, a number, true or false.')
  if (named.flag.required && items.some(item => typeof item === 'boolean')) throw new Error('It is not a switch.')
  return parseAs(named, items.map(String))
}

function isObject (value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}
