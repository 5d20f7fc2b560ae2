import { truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { scratchFolder } from '../../../test/support/program.ts'
import { readAttributes } from '../src/attributes/read.ts'

const VALUES = [1390, 14.5, -2]
const utf16 = text => Buffer.from(text, 'utf16le')

function read (context, content, options) {
  const path = join(scratchFolder(context), 'values.csv')
  writeFileSync(path, content)
  return readAttributes(path, options)
}

it.for([
  ['one number a line', '1390\n14.5\n-2\n'],
  ['no last newline, padding and blank lines', '\n 1390 \n\n14.5\t\n-2'],
  ['CRLF and a byte-order mark', '\ufeff1390\r\n14.5\r\n-2\r\n'],
  ['CR', '1390\r14.5\r-2\r'],
  ['UTF-16', utf16('\ufeffMbit/s\r\n1390\r\n14.5\r\n-2\r\n')],
  ['UTF-16, big-endian and unmarked', utf16('1390\n14.5\n-2\n').swap16()],
  ['a title, a header and a comment', 'Relays, April 2017\n\nbandwidth\n1390\n# checked\n14.5\n-2\n'],
  ['decimal commas', '1390\n14,5\n-2\n'],
  ['thousands marks, quotes, an exponent and a true minus', '"1,390"\n1.45e1\n−2\n'],
  ['the only column of numbers', 'host,speed\na,1390\n"b, c",14.5\nd,-2\n'],
  ['a named column', 'id,Speed\n1,1390\n2,14.5\n3,-2\n', { column: 'speed' }],
  ['a numbered column of a TSV', '1\t1390\n2\t14.5\n3\t-2\n', { column: '2' }],
  ['semicolons with decimal commas', 'Export 2017;;\nid;speed;note\n1;1.390,0;a, b\n;;\n2;14,5;\n3;-2;\n', { column: 'speed' }],
  ['a declared delimiter', 'sep=;\nid;speed\n1;1390\n2;14,5\n3;-2\n', { column: 'speed' }],
  ['a header in a Windows code page', Buffer.from('nr;débit\n1;1390\n2;14,5\n3;-2\n', 'latin1'), { column: 'débit' }]
])('reads %s', ([, content, options], context) => {
  expect(read(context, content, options)).toEqual(VALUES)
})

it('lets a flag settle what is in doubt', (context) => {
  expect(read(context, '1,234\n2,500\n', { decimal: 'point' })).toEqual([1234, 2500])
  expect(read(context, '1,234\n2,500\n', { decimal: 'comma' })).toEqual([1.234, 2.5])
  expect(read(context, '1,234\n2,500\n', { column: '2' })).toEqual([234, 500])
})

it.for([
  ['1,5\n2,5\n', 'line 1: "1,5" may be one number or two columns'],
  ['12\n1,234\n', 'line 2: "1,234" may be 1234 or 1.234; say --decimal'],
  ['12\n1.234\n', 'line 2: "1.234" may be 1.234 or 1234'],
  ['1.5\n\n2,5\n3\n', 'line 3: "2,5" is not a number with a decimal point'],
  ['1\n2\nfast\n', 'line 3: "fast" is not a number'],
  ['NaN\n2\n', 'line 1: "NaN" is not a number'],
  ['12 MB\n2\n', 'line 1: "12 MB" is not a number'],
  ['1\n0x10\n', 'line 2: "0x10" is not a number'],
  ['1\n1e999\n', 'line 2: "1e999" is too large'],
  ['a,b\n1,2\n3,4\n', 'several columns hold numbers; choose one with --column: 1 ("a"), 2 ("b")'],
  ['a,b\n1,2\n', 'no column is called "c"; there are "a", "b"', { column: 'c' }],
  ['a,b\n1,\n3,4\n', 'line 2: the value is missing', { column: '2' }],
  ['a,b\nx,1\ny,2,5\n', 'line 3: it has 3 columns where others have 2', { column: 'b' }],
  ['a,b\nx,1\n"y,2\n', 'line 3: a quote is never closed', { column: 'b' }],
  ['a,b\nx,1\nTotal,1\n', 'line 3: this looks like a total'],
  ['\n\n', 'it holds no values'],
  ['PK\x03\x04', 'save it as CSV']
])('refuses %j', ([content, message, options], context) => {
  expect(() => read(context, content, options)).toThrow(message)
})

it('refuses a file past the limits', (context) => {
  const path = join(scratchFolder(context), 'large')
  writeFileSync(path, '1\n'.repeat(1_000_001))
  expect(() => readAttributes(path)).toThrow('more than 1000000 lines')
  truncateSync(path, 33 * 2 ** 20)
  expect(() => readAttributes(path)).toThrow('larger than 32 MiB')
})
