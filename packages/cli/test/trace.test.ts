import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { scratchFolder } from '../../../test/support/program.ts'
import { describeTrace, readTrace } from '../src/input/trace.ts'

const STAYS = [{ node: '1', start: 100, end: 200 }, { node: '2', start: 150, end: 900 }]

function read (context, content, options) {
  const path = join(scratchFolder(context), 'trace')
  writeFileSync(path, content)
  return readTrace(path, options)
}

it.for([
  ['CSV', 'node,start,end\n1,100,200\n2,150,900\n'],
  ['no header, though each line looks like one number', '1,100,200\n2,150,900\n'],
  ['single spaces', '1 100 200\n2 150 900\n'],
  ['a title and no header', 'Phones, day 2\n\n1,100,200\n2,150,900\n'],
  ['another order and case, and another column', 'End (s);Zone;NODE;start_s\n200;eu;1;100,0\n900;us;2;150\n'],
  ['a header in a comment', '# node, end, start\n1, 200, 100\n2, 900, 150\n'],
  ['an aligned header in a comment', '# node end start\n1 200 100\n2 900 150\n'],
  ['UTF-16 with tabs', Buffer.from('\ufeffpeer\tfrom\tto\r\n1\t100\t200\r\n2\t150\t900\r\n', 'utf16le')],
  ['an aligned table with units', 'NODE   START   END\n1      100s    200 s\n2      2m30s   15m\n'],
  ['JSON', '{"rows": [{"node": 1, "start": 100, "end": 200}, {"end": 900, "start": 150, "node": "2"}]}'],
  ['JSON lines', '[1, 100, 200]\n[2, 150, 900]\n']
])('reads %s', ([, content], context) => {
  expect(read(context, content)).toEqual({ rows: STAYS, attributes: undefined })
})

it.for([
  ['node,start,end,attribute\n1,100,200,\n2,150,900,2 kB\n'],
  ['1,100,200\n2,150,900,2000\n'],
  ['node   start   end   attribute\n1      100     200\n2      150     900   2k\n'],
  ['{"node": 1, "start": 100, "end": 200}\n{"node": 2, "start": 150, "end": 900, "net": {"up": 2e3}}', 'net.up'],
  ['node,up,start,end\n1,,100,200\n2,2000,150,900\n', '2']
])('reads the attributes that %j gives', ([content, column], context) => {
  expect(read(context, content, { column }).rows).toStrictEqual([STAYS[0], { ...STAYS[1], attribute: 2000 }])
})

it('lets a node come back at once, in rows of any order, and says what it has read', (context) => {
  const trace = read(context, 'node,start,end,attribute\na,10,20.5,1Ki\nb,3,3,\na,2,10,512\n')
  const summary = 'read 3 rows of 2 nodes from f: seconds 2 to 20.5, attributes in column "attribute" from 512 to 1024'
  expect(describeTrace('f', trace)).toBe(summary)
})

it.for([
  ['node,start,end\na,0,5\n\nb,9,4\n', 'line 4: the end, 4, is before the start, 9'],
  ['a,8,20\nb,0,5\na,0,10\n', 'line 1: node "a" starts at 8, which overlaps its time from 0 to 10 in line 3'],
  ['a,0,5\na,0,5\n', 'line 2: node "a" starts at 0, which overlaps'],
  ['node,start,end\n,0,5\n', 'line 2: the node is missing'],
  ['node,start,end\na,0,\n', 'line 2: the value is missing'],
  ['a,soon,later\nb,0,5\n', 'line 1: a trace needs a column called "start"'],
  ['node,start,end\na,0,5 GB\n', 'line 2: "5 GB" is not a time in seconds'],
  ['node,start,end\na,0,5,5\n', 'line 2: it has 4 columns where others have 3'],
  ['node,start,duration\na,0,5\n', 'line 1: a trace needs a column called "end"; there are "node", "start"'],
  ['node,start (ms),end (ms)\na,0,5\n', 'line 1: a trace needs a column called "start"'],
  ['start,end\n0,5\n', 'line 1: a trace needs a column called "node"'],
  ['4\n16\n', 'line 1: without a header, the columns must be node, start, end'],
  ['node,start,end\n', 'it holds no rows'],
  ['', 'it holds no rows']
])('refuses %j', ([content, message], context) => {
  expect(() => read(context, content)).toThrow(message)
})
