import { type Reader, reader, type Writer, writer } from 'protons-runtime'
import { ensure } from '../errors.ts'

// Protobuf from a table of fields. Generated code would be a tenth of the browser bundle; tests hold the two equal.

const WIRE_TYPES = { uint32: 0, bool: 0, double: 1, string: 2, bytes: 2, fixed32: 5, float: 5 }
const ZEROS = { uint32: 0, bool: false, double: 0, string: '', bytes: new Uint8Array(0), fixed32: 0, float: 0 }

type Scalar = keyof typeof WIRE_TYPES
/** A field's number and type and, if it is repeated, the most that may come. */
type Field = readonly [number: number, type: Scalar | Schema, limit?: number]
export interface Schema { readonly [name: string]: Field }

type Value<Type> = Type extends Schema ? Fields<Type> : Type extends 'bytes' ? Uint8Array : Type extends Scalar ? typeof ZEROS[Type] : never

/** A message as it is read: scalars default to zero, and lists to empty. */
export type Fields<S extends Schema> = {
  [Name in keyof S]: S[Name][2] extends number
    ? ReadonlyArray<Value<S[Name][1]>>
    : Value<S[Name][1]> | (S[Name][1] extends Schema ? undefined : never)
}

export function write<S extends Schema> (schema: S, message: Partial<Fields<S>>): Uint8Array {
  const output = writer()
  writeFields(schema, message, output)
  return output.finish()
}

export function read<S extends Schema> (schema: S, bytes: Uint8Array): Fields<S> {
  return readFields(schema, reader(bytes), bytes.length) as Fields<S>
}

function writeFields (schema: Schema, message: Record<string, unknown>, output: Writer): void {
  for (const name in schema) {
    const [number, type, limit] = schema[name]
    const field = message[name]
    const omitted = !field || (field as Uint8Array).length === 0
    for (const value of omitted ? [] : limit === undefined ? [field] : field as unknown[]) {
      if (typeof type === 'string') {
        output.uint32(number << 3 | WIRE_TYPES[type])[type](value as never)
      } else {
        writeFields(type, value as Record<string, unknown>, output.uint32(number << 3 | 2).fork())
        output.ldelim()
      }
    }
  }
}

function readFields (schema: Schema, input: Reader, end: number): object {
  const message: Record<string, unknown> = {}
  const names: string[] = []
  for (const name in schema) {
    const [number, type, limit] = schema[name]
    names[number] = name
    message[name] = limit !== undefined ? [] : typeof type === 'string' ? ZEROS[type] : undefined
  }
  while (input.pos < end && input.pos < input.len) {
    const tag = input.uint32()
    const name = names[tag >>> 3] as string | undefined
    if (name === undefined) {
      input.skipType(tag & 7)
      continue
    }
    const [, type, limit] = schema[name]
    ensure((tag & 7) === (typeof type === 'string' ? WIRE_TYPES[type] : 2), `${name} has the wrong type`)
    const value = typeof type === 'string' ? input[type]() : readFields(type, input, input.uint32() + input.pos)
    if (limit === undefined) message[name] = value
    else ensure((message[name] as unknown[]).push(value) <= limit, `there are too many ${name}`)
  }
  ensure(input.pos === end, 'the frame is malformed: a field is cut short')
  return message
}
