import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { scratchFolder } from '../../../test/support/program.ts'
import { describeTrace, readTrace } from '../src/input/trace.ts'

const STAYS = [{ node: '1', start: 100, end: 200 }, { node: '2', start: 150, end: 900 }]
const BY_NUMBER = { timeColumn: '1', nodeColumn: '2', eventColumn: '3' }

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
  ['JSON by name', '{"1": {"start": 100, "end": 200}, "2": {"start": 150, "end": 900}}'],
  ['JSON by name, wrapped', '{"all": {"1": {"start": 100, "end": 200, "tags": []}, "2": {"start": 150, "end": 900}}}'],
  ['JSON by row', '{"a": {"peer": 1, "start": 100, "end": 200}, "b": {"peer": 2, "start": 150, "end": 900}}'],
  ['JSON with a heading', '{"about": {"rows": 2}, "data": {"rows": [[1, 100, 200], [2, 150, 900]]}}'],
  ['JSON lines', '[1, 100, 200]\n[2, 150, 900]\n']
])('reads %s', ([, content], context) => {
  expect(read(context, content)).toMatchObject({ rows: STAYS, attributes: undefined })
})

const rowsOf = ({ rows }) =>
  rows.map(({ node, start, end }) => `${node} ${start - rows[0].start}-${end - rows[0].start}`)

it.for([
  ['2024-02-29T23:59:30Z', '2024-03-01T01:00:30+01:00'],
  ['2024-02-29 23:59:30.250', '2024-03-01 00:00:30.250'],
  ['2024-02-29 18:59:30-05', '2024-03-01 00:00:30 UTC'],
  ['2024/02/29 23:59', '2024-03-01'],
  ['30 April 2025 23:59:30', '1 May 2025 00:00:30'],
  ['30-SEP-2025 23:59', '1 Oct 2025'],
  ['"Dec 31, 2024, 23:59:30"', 'January 1 2025 0:00:30'],
  ['"Fri, 02 May 2025 08:00:00 GMT"', 'Fri May 02 2025 10:01:00 GMT+0200'],
  ['23:59:30', '24:00:30'],
  ['1709251170', '1709251230'],
  ['1709251170000', '1709251230000'],
  ['0', '60000000', { timeUnit: 'us' }],
  ['0', '1', { timeUnit: 'min' }],
  ['0', '1', { timeUnit: 'd', speedUp: 1440 }]
])('reads %s to %s as 60 rounds', ([start, end, options], context) => {
  for (const content of [`node,start,end\na,${start},${end}\n`, `a\t${start}\t${end}\n`]) {
    expect(rowsOf(read(context, content, options))).toEqual(['a 0-60'])
  }
})

it.for([
  ['node,start (ms),end_ms\na,0,60000\nb,30000,NULL\n'],
  ['a 2024-03-01 12:00:00 2024-03-01 12:01:00\nb 2024-03-01 12:00:30 -\n'],
  ['node  start                end\na     2 May 2025 08:00:00  2 May 2025 08:01:00\nb     2 May 2025 08:00:30\n'],
  [' node | start | end\n------+-------+-----\n a    |     0 |  60\n b    |    30 |\n(2 rows)\n'],
  ['name,cpu,made,gone\na,4,0,60\nb,8,30,\n', { startColumn: 'made', endColumn: 'gone' }],
  ['x,0,60,a,y\nx,30,,b,y\n', { nodeColumn: '4', startColumn: '2', endColumn: '3' }],
  ['vm,made,gone\na,0,60\nb,30,\n', { nodeColumn: '1', startColumn: '2', endColumn: '3' }],
  ['time,node,event\n0,a,UP\n60,a,down\n30,b,up\n'],
  ['time,node,event\n60,a,down\n30,b,up\n0,a,up\n0,a,down\n', undefined, ['a 0-0']],
  ['0,a,0\n30,b,0\n40,b,2\n60,a,1\n', { ...BY_NUMBER, up: ['0'], down: ['1'], ignore: ['2'] }]
])('reads a node that is still online from %j', ([content, options, first = []], context) => {
  expect(rowsOf(read(context, content, options))).toEqual([...first, 'a 0-60', 'b 30-Infinity'])
})

it('takes a node whose first event is a fault to have been online, and says all that it assumed', (context) => {
  const events = [['a', 1, 'fault'], ['a', 2, 'fault'], ['b', 3, 'fault'], ['a', 4, 'mended']]
  const log = JSON.stringify(events.map(([node_id, event_time, event_type]) => ({ node_id, event_time, event_type })))
  const trace = read(context, log, { up: ['mended'], down: ['fault'], timeUnit: 'd', speedUp: 8640 })
  expect(rowsOf(trace)).toEqual(['a 0-0', 'b 0-20', 'a 30-Infinity'])
  expect(trace.notes).toEqual([
    'skipped 1 row in which a node was already up, or already down',
    'nodes taken to be online from the beginning: 2',
    'nodes still online at the end: 1',
    'times online that are too short for a round, and are not replayed: 1'
  ])
})

it.for([
  ['node,start,end,attribute\n1,100,200,\n2,150,900,2 kB\n'],
  ['1,100,200\n2,150,900,2000\n'],
  ['node   start   end   attribute\n1      100     200\n2      150     900   2k\n'],
  ['{"node": 1, "start": 100, "end": 200}\n{"node": 2, "start": 150, "end": 900, "net": {"up": 2e3}}', 'net.up'],
  ['{"1": {"start": 100, "end": 200}, "2": {"start": 150, "end": 900, "net": {"up": 2e3}}}', 'net.up'],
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
  ['a,0,\na,5,9\n', 'line 2: node "a" starts at 5, which overlaps its time from 0 to the end in line 1'],
  ['a,01/02/2024,03/02/2024\n', 'line 1: "01/02/2024" may have the day or the month first'],
  ['a,12:30,12:45\n', 'may be hours and minutes, or minutes and seconds'],
  ['a,2023-02-29,2023-03-02\n', 'there is no such time as "2023-02-29"'],
  ['a,31 Apr 2025,2 May 2025\n', 'there is no such time as "31 Apr 2025"'],
  ['node,start,end\na,2 Mai 2025,3 Mai 2025\n', 'line 2: "2 Mai 2025" is not a time'],
  ['a,2024-03-01T12:00:00,2024-03-01T14:00:00Z\n', 'is a date with a zone, but'],
  ['a,2024-03-01 1:00:00 PM,2024-03-01 2:00:00 PM\n', 'must end in its time, or in a zone'],
  ['a,1709251170,1709251230000\n', 'line 1: "1709251230000" is too large for seconds'],
  ['a,1709251170000000,1709251230000000\n', 'say --time-unit'],
  ['a,45365.5,45365.54866\n', 'may be a spreadsheet\'s date; say --time-unit'],
  ['a,23:59:00,00:01:00\n', 'past midnight'],
  ['time,node,event\n23:59:00,a,up\n00:01:00,b,up\n', 'line 3: the time goes back by over 12 hours'],
  ['time,node,event\n0,a,up\n5,a,reboot\n', 'line 3: say what the event "reboot" means'],
  ['name,made,gone\na,0,5\n', 'choose with --start-column, --end-column among "name", "made", "gone"'],
  ['a,soon,later\nb,0,5\n', 'line 1: a trace needs a column called "start"'],
  ['node,start,end\na,0,5 GB\n', 'line 2: "5 GB" is not a time in seconds'],
  ['node,start,end\na,0,5,5\n', 'line 2: it has 4 columns where others have 3'],
  ['node,start,duration\na,0,5\n', 'line 1: a trace needs a column called "end"; choose with --end-column'],
  ['start,end\n0,5\n', 'line 1: a trace needs a column called "node"'],
  ['4\n16\n', 'line 1: without a header, the columns must be node, start, end'],
  ['node,start,end\n', 'it holds no rows'],
  ['', 'it holds no rows']
])('refuses %j', ([content, message], context) => {
  expect(() => read(context, content)).toThrow(message)
})
