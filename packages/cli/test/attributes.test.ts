import { truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { scratchFolder } from '../../../test/support/program.ts'
import { describeAttributes, readAttributes } from '../src/input/attributes.ts'

const VALUES = [1390, 14.5, -2]
const utf16 = text => Buffer.from(text, 'utf16le')

const GI = 2 ** 30

function readAll (context, content, options) {
  const path = join(scratchFolder(context), 'values.csv')
  writeFileSync(path, content)
  return readAttributes(path, options)
}

const read = (context, content, options) => readAll(context, content, options).values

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
  ['semicolons, and commas', 'Export 2017;;\nid;v;note\n1;1.390,0;a, b\n;;\n2;14,5;\n3;-2;\n', { column: 'v' }],
  ['spaces as thousands marks', 'upload speed\n1 390\n14.5\n-2\n', { column: 'upload speed' }],
  ['a heading in brackets', '[Mbit/s]\n1390\n14.5\n-2\n'],
  ['padded CSV', 'host,   speed\nan  a,  1390\nb  b,   14.5\nc  c,   -2\n'],
  ['a spaced title over dates', 'Our  hosts\nJan  5 12:00;1390\nJan  6 12:00;14.5\nJan  7 12:00;-2\n'],
  ['a space before a quote', '3h, "1,390"\n4h, 14.5\n5h, -2\n', { column: '2' }],
  ['colours and a fence', '```text\n\x1b[1;32m1390\x1b[0m\n14.5\n-2\n```\n'],
  ['no-break spaces', 'host  speed\na     1390\nb     14.5\nc     -2\n'.replaceAll(' ', '\u00a0')],
  ['JSON below a comment', '// speeds\n[1390, 14.5, -2]\n'],
  ['a title right above a list', 'Our relays\nspeed\n1390\n14.5\n-2\n'],
  ['two rows of header', 'Host,,Link\nname,zone,speed\na,eu,1390\nb,eu,14.5\nc,us,-2\n'],
  ['a header that could be a failure', 'service,timeout\na,1390\nb,14.5\nc,-2\n'],
  ['a row of units', 'host,speed\n,[Mbit/s]\na,1390\nb,14.5\nc,-2\n'],
  ['a title with a comma', 'Relays, April\n\nhost,speed\na,1390\nb,14.5\nc,-2\n'],
  ['a number among names', 'nick,speed\n1337,1390\nb,14.5\nc,-2\n'],
  ['Markdown', '# Hosts\n\n| host | 2024 |\n|:--|--:|\n| a \\| b | 1390 |\n| c | **14.5** |\n| d | -2 |\n\nAs of May.'],
  ['Markdown without outer bars', 'id | speed\n--- | ---\n1 | 1390\n2 | 14.5\n3 | -2\n', { column: '2' }],
  ['psql', 'db=# select 1;\n host | speed\n------+------\n a    |  1390\n      |  14.5\n c    |    -2\n(3 rows)\n'],
  ['one column of psql', ' speed \n-------\n  1390\n  14.5\n    -2\n(3 rows)\n\n'],
  ['unaligned psql', 'host|speed\na|1390\nb|14.5\nc|-2\n(3 rows)\n'],
  ['mysql', '+------+\n| up   |\n+------+\n| 1390 |\n| 14.5 |\n|   -2 |\n+------+\n3 rows in set (0.00 sec)\n'],
  ['mysql without a header', '+---+------+\n| a | 1390 |\n| b | 14.5 |\n| c |   -2 |\n+---+------+\n', { column: '2' }],
  ['drawn boxes', '┌───┬────┐\n│ n │ up │\n├───┼────┤\n│ a │ 1390 │\n│ b │ 14.5 │\n│ c │ -2 │\n└───┴────┘\n'],
  ['an object of names and numbers', '{"a": 1390, "b": "14.5", "7": -2}'],
  ['such an object in another', '{"count": 3, "up": {"a": 1390, "b": 14.5, "c": -2}}', { column: 'up' }],
  ['an object of names and records', '{"all": {"a": {"up": 1390, "os": ["x"]}, "b": {"up": 14.5}, "c": {"up": -2}}}'],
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
  ['12 MB\n2\n', 'line 2: "2" has no unit, unlike "12 MB" in line 1'],
  ['host,speed\na,\nb,3\n', 'line 2: the value is missing'],
  ['sizes = [4, 16, 3.5]\n', 'line 1: this is a list in brackets, but the file is not JSON'],
  ['Relays\n4,16Gi\n8,2Gi\n', 'line 2: "4,16Gi" may be one number or two columns'],
  ['1\n0x10\n', 'line 2: "0x10" is not a number'],
  ['1\n1e999\n', 'line 2: "1e999" is too large'],
  ['a,b\n1,2\n3,4\n', 'several columns hold numbers; choose one with --column: 1 ("a"), 2 ("b")'],
  ['a,b\n1,2\n', 'no column is called "c"; there are "a", "b"', { column: 'c' }],
  ['a,b\n1,\n3,4\n', 'line 2: the value is missing', { column: '2' }],
  ['a,b\nx,1\ny,2,5\n', 'line 3: it has 3 columns where others have 2', { column: 'b' }],
  ['a,b\nx,1\n"y,2\n', 'line 3: a quote is never closed', { column: 'b' }],
  ['a,b\nx,1\nTotal,1\n', 'line 3: this looks like a total'],
  ['host,speed\na,timeout\nb,40\nc,8\n', 'line 2: "timeout" is not a number; --skip-missing'],
  ['Hosts\n\nhost;speed\n\na;no reply\n\nb;down\n\nc;8\n', 'line 5: "no reply" is not a number', { column: '2' }],
  ['speed (Mbps)\ntimeout\n40\n', 'line 2: "timeout" is not a number'],
  ['upload speed\ntimeout\n40\n', 'line 2: "timeout" is not a number'],
  ['host,speed\n\na,Timeout\nb,40\nc,8\n', 'line 3: "Timeout" is not a number'],
  ['rack,speed\n1,100 Mbps (est.)\n2,40 Mbps (est.)\n', 'several columns hold numbers'],
  ['[\nnull,\n{"up": 4}]', 'line 2: the value is missing'],
  ['| a | b |\n| - | - |\n| x | 4 |\n| - | - |\n', 'line 4: "-" is not a number'],
  ['host speed\na timeout\nb 40\n', 'line 2: "timeout" is not a number'],
  ['1,timeout\n2,40\n', 'line 1: "timeout" is not a number', { column: '2' }],
  ['host,speed\na,1\nhost,speed\nb,2\n', 'line 3: "speed" is not a number', { column: 'speed' }],
  ['id,speed\n1,100 Mbps\n2,1 Gbps\n', 'choose one with --column: 1 ("id"), 2 ("speed")'],
  ['index, name, memory [MiB]\n0, A100, 40960 MiB\n1, T4, 15360 MiB\n', '1 ("index"), 3 ("memory [MiB]")'],
  ['rack,speed\n1,100 rps\n2,40 rps\n', 'several columns hold numbers'],
  ['rack,speed\n1,timeout\n2,timeout\n3,\n4,40\n', 'several columns hold numbers', { skipMissing: true }],
  ['node_id,uptime\n1,12:00:00\n2,13:00:00\n', 'only "node_id" holds numbers'],
  [' up\n----\n  4\n\n  8\n(3 rows)\n', 'line 4: the value is missing'],
  ['4\n1O0\n', 'line 2: "1O0" is not a number', { skipMissing: true }],
  ['{"a": "timeout", "b": 4}', '"timeout" is not a number'],
  ['{"a": 4, "b": 4, "total": 8}', 'this looks like a total'],
  ['\n\n', 'it holds no values'],
  ['PK\x03\x04', 'save it as CSV']
])('refuses %j', ([content, message, options], context) => {
  expect(() => read(context, content, options)).toThrow(message)
})

it.for([
  ['NAME  CPU\na     <unknown>\nb     4\nc     <unknown>\n', '2 rows without a value, the first in line 2'],
  ['host,speed\na,timeout\nb,4\nc,\nd,#DIV/0!\ne\n', '4 rows without a value, the first in line 2, which has "t'],
  ['{"host": "a"}\n{"host": "b", "up": 4}\n{"up": null}', '2 rows without a value, the first in line 1'],
  ['Our hosts\nspeed\n# fast\n4\n""\n', '3 lines of title, comment or empty cells: line 1, line 3, line 5'],
  ['a,\nb,4\n', '1 line of title, comment or empty cells: line 1']
])('says what it skips of %j', ([content, note], context) => {
  const { values, notes } = readAll(context, content, { skipMissing: true })
  expect([values, notes]).toEqual([[4], [expect.stringContaining(`skipped ${note}`)]])
})

it('refuses a file past the limits', (context) => {
  const path = join(scratchFolder(context), 'large')
  writeFileSync(path, '1\n'.repeat(1_000_001))
  expect(() => readAttributes(path)).toThrow('more than 1000000 lines')
  writeFileSync(path, `a b\n${'x '.repeat(100_001)}`)
  expect(() => readAttributes(path)).toThrow('line 2: it has more than 100000 cells or words')
  writeFileSync(path, `a,b\n${'1,'.repeat(100_001)}`)
  expect(() => readAttributes(path)).toThrow('line 2: it has more than 100000 cells or words')
  writeFileSync(path, '1,'.repeat(500_001))
  expect(() => readAttributes(path)).toThrow('line 1: it is longer than 1000000 characters')
  truncateSync(path, 33 * 2 ** 20)
  expect(() => readAttributes(path)).toThrow('larger than 32 MiB')
})

it.for([
  ['3\n1\n2\n', 'read 3 values from f: 1 to 3'],
  ['a,3\nb,1\n', 'read 2 values from column 2 of f: 1 to 3'],
  ['id  v\na   1K\nb   2.5kB\n', 'read 2 values from column "v" of f: 1024 to 2500, in bytes, with K as 1024'],
  ['[{"cpu": "500m"}]', 'read 1 value from column "cpu" of f: 0.5 to 0.5, with m as a thousandth']
])('says what it has read from %j', ([content, summary], context) => {
  expect(describeAttributes('f', readAll(context, content))).toBe(summary)
})

describe('units', () => {
  it.for([
    ['512Mi|16Gi|1Ti|2G|0|8589934592', [GI / 2, 16 * GI, 1024 * GI, 2e9, 0, 8 * GI]],
    ['100 Mbps|1 Gbit/s|56kbps|2 MB/s', [1e8, 1e9, 56_000, 16e6]],
    ['2.5 GB|1.1GB|1100 MB|1 GiB|12 B', [2.5e9, 1.1e9, 1.1e9, GI, 12]],
    ['2,5 GB|1\u00a0200 MB', [2.5e9, 1.2e9]],
    ['3500m|4|250000000n', [3.5, 4, 0.25]],
    ['4.0K|512|12G', [4096, 512, 12 * GI]],
    ['800|1.5k|2M', [800, 1500, 2e6]],
    ['15Gi|0B', [15 * GI, 0]],
    ['7%|12.5 %', [7, 12.5]],
    ['45m|2d3h|90s|2m30s|20 ms', [2700, 183_600, 90, 150, 0.02]],
    ['1E|2Ei|3Pi', [1e18, 2 ** 61, 3 * 2 ** 50]],
    ['1.5tb|500gb|12kb|230b|0b', [1536 * GI, 500 * GI, 12_288, 230, 0]],
    ['1.3tb|500gb', [1.3e12, 5e11], { kilo: 1000 }],
    ['3.2 GHz|800MHz', [3.2e9, 8e8]],
    ['1020M|1.0G', [1020 * 2 ** 20, GI], { kilo: 1024 }],
    ['1020M|1.0G', [1.02e9, 1e9], { kilo: 1000 }]
  ])('reads %s on one scale', ([cells, values, options], context) => {
    expect(read(context, cells.replaceAll('|', '\n'), options)).toEqual(values)
  })

  it.for([
    ['2 GB|100 Mbps', 'line 2: "100 Mbps" and "2 GB" in line 1 have units of different kinds'],
    ['1Gi|512m', 'line 2: "512m" and "1Gi" in line 1 have units of different kinds'],
    ['1Gi|5%', 'line 2: "5%" and "1Gi" in line 1 have units of different kinds'],
    ['1 GB|100 Mb', 'line 2: "100 Mb" may be bits or bytes; write Mbit or MB'],
    ['1010mb|1gb', 'depends on what K is; say --kilo'],
    ['100mb|1 Gbps', 'have units of different kinds'],
    ['100 mb/s|1 Gbps', 'line 1: "100 mb/s" may be bits or bytes; write Mbit/s or MB/s'],
    ['16G|32|64G', 'line 2: "32" has no unit, unlike "16G" in line 1'],
    ['3 parsecs|4 GB', 'line 1: "3 parsecs" is not a number, and "parsecs" is not a known unit'],
    ['1020M|1.0G', 'line 2: whether "1.0G" is more than "1020M" in line 1 depends on what K is; say --kilo'],
    ['12 MB|1,234 MB', 'line 2: "1,234" may be 1234 or 1.234'],
    ['1e308 TB', 'line 1: "1e308 TB" is too large']
  ])('refuses %s', ([cells, message], context) => {
    expect(() => read(context, cells.replaceAll('|', '\n'))).toThrow(message)
  })
})

describe('aligned tables', () => {
  const DF = `\
Filesystem      Size  Used Avail Use% Mounted on
/dev/sda1       252G   23G   79G  23% /
map auto_home   4.0K     0  4.0K   0% /Volumes/My Disk 2
tmpfs           1.5G  512M  1.0G  34% /run
`
  const DF_BLOCKS = `\
Filesystem     1K-blocks     Used Available Use% Mounted on
/dev/sda1      264212084 23456789 182345678  12% /
tmpfs                512      100       412  20% /
`
  const PS = `\
USER       PID %CPU %MEM    VSZ   RSS TTY      STAT START   TIME COMMAND
root         1  0.3  0.0    272   968 ?        Ss   01:34   0:01 init --retry 3,4 | tee;
ann       4242 99.5 12.1 11812344 204800 pts/0 Sl+  Dec20 112:05 node a,b  c
ann       4243  0.0  0.0    100   200 pts/0    T    Dec20   0:00 sleep 10 s
`
  const KUBECTL = `\
NAME     ROLES                  RESTARTS     OS IMAGE           CPU(cores)   CPU%   MEMORY   NOMINATED NODE
node-1   control-plane,master   5 (2d ago)   Ubuntu 22.04 LTS   3500m        87%    16Gi     <none>
node-2                          0            Talos              4            9%     512Mi
node-3   gpu,worker             12                              250m         100%   1Ti      node 7
`
  const DOCKER = `\
CONTAINER ID   NAME   CPU %     MEM USAGE / LIMIT   PIDS
3f2a9c         web    0.25%     12MiB / 2GiB        3
b81d07         db     14.50%    1.5GiB / 2GiB       41
`
  const FREE = `\
               total        used        free      shared
Mem:            15Gi       2.5Gi        12Gi       1.0Mi
Swap:             0B          0B          0B
`
  it.for([
    ['df -h', DF, 'avail', [79 * GI, 4096, GI]],
    ['df -h', DF, 'Use%', [23, 0, 34]],
    ['df -h', DF, '3', [23 * GI, 0, GI / 2]],
    ['df -h with decimal commas', 'Name  Größe\na      1,5G\nb      2,0G\n', undefined, [1.5 * GI, 2 * GI]],
    ['df', DF_BLOCKS, 'Available', [182_345_678, 412]],
    ['df', DF_BLOCKS, '1K-blocks', [264_212_084, 512]],
    ['ps aux', PS, 'RSS', [968, 204_800, 200]],
    ['ps aux', PS, '%cpu', [0.3, 99.5, 0]],
    ['ps aux without its header', PS.replace(/.*\n/, ''), '6', [968, 204_800, 200]],
    ['kubectl', KUBECTL, 'CPU(cores)', [3.5, 4, 0.25]],
    ['kubectl', KUBECTL, '6', [87, 9, 100]],
    ['kubectl', KUBECTL, 'memory', [16 * GI, GI / 2, 1024 * GI]],
    ['docker stats', DOCKER, 'CPU %', [0.25, 14.5]],
    ['docker stats', DOCKER, '5', [3, 41]],
    ['free -h', FREE, 'used', [2.5 * GI, 0]],
    ['a title and a rule', 'Our 2 racks\n\nHost  Up link\n----  ----\na  100 Mbps\nb  1 Gbps\n', 'up link', [1e8, 1e9]],
    ['single spaces', 'host speed load\nalpha 100 Mbps 3\nb 1 Gbps 250\n', 'load', [3, 250]],
    ['cells that look like one number', 'cpu mem\n4 512\n8 256\n', 'mem', [512, 256]],
    ['rows that do not line up', 'name  cpu  mem\nab 4 16\ncd 8 32\n', 'cpu', [4, 8]],
    ['no header', 'node 1   40\nnode 2   7\n', undefined, [40, 7]],
    ['a last row without a name', 'NAME   CPU\na      4\n       8\n', undefined, [4, 8]]
  ])('reads %s', ([, content, column, values], context) => {
    expect(read(context, content, { column })).toEqual(values)
  })

  it.for([
    [DF, undefined, 'several columns hold numbers; choose one with --column: 2 ("Size"), 3 ("Used"), 4 ("Avail")'],
    [DF, 'free', 'there are "Filesystem", "Size", "Used", "Avail", "Use%", "Mounted on"'],
    [KUBECTL, 'restarts', 'line 2: "5 (2d ago)" is not a number'],
    [FREE, 'shared', 'line 3: the value is missing'],
    ['NAME   CPU   MEM\na            16\nb      4     32\n', 'cpu', 'line 2: the value is missing'],
    ['NAME   CPU\na      <unknown>\nb      4\nc      8\n', undefined, 'line 2: "<unknown>" is not a number'],
    ['NAME   CPU\na      4\nb      fast\nc      8\nd      9\n', undefined, 'line 3: "fast" is not a number'],
    ['a   4\nb   fast\nc   8\nd   9\n', undefined, 'line 2: "fast" is not a number'],
    ['name cpu mem\na 4 16\nnode 2 8 512\n', 'cpu', 'line 3: it has 4 words where line 1 has 3'],
    ['name cpu mem\na 4 16\nb 512\n', 'cpu', 'line 3: it has 2 words where line 1 has 3'],
    [`${DF}total           254G   24G   80G  23% -\n`, 'size', 'line 5: this looks like a total']
  ])('refuses case %$', ([content, column, message], context) => {
    expect(() => read(context, content, { column })).toThrow(message)
  })
})

describe('JSON', () => {
  const node = (memory, images) => ({ status: { images, capacity: { memory, 'example.com/gpu': '2' } } })
  const NODES = JSON.stringify({ kind: 'List', items: [node('16Gi', []), node('512Mi', [{ size: 9 }])] }, null, 2)

  it.for([
    ['[4, 16, 3.5]', [4, 16, 3.5]],
    ['[\n  12,\n  1.234\n]\n', [12, 1.234]],
    ['[7]', [7]],
    ['["512Mi", "2Gi"]', [GI / 2, 2 * GI]],
    ['[1.5, "2,5"]', [1.5, 2.5]],
    ['[{"host": "a", "up": 4}, {"up": 1e3, "host": "b"}]', [4, 1000]],
    ['[{"id": 1, "up": 4}, {"id": 2, "up": "16"}]', [4, 16], 'up'],
    ['[{"a": 1, "A": 2}]', [2], 'A'],
    ['{"id": 1, "net": {"up": 4}}\n\n{"id": 2, "net": {"up": 16}}\n', [4, 16], 'net.up'],
    ['[["id", "up"], [1, 4], [2, 16]]', [4, 16], 'up'],
    ['[1, 4]\n[2, 16]\n', [4, 16], '2'],
    ['{"count": 2, "errors": [], "data": {"speeds": [4, 16]}}', [4, 16]],
    ['{"id": 1, "up": 4, "ports": [80, 443]}', [4], 'up'],
    ['{"cpu": [4, 16], "memory": [1, 2]}', [1, 2], 'memory'],
    [NODES, [16 * GI, GI / 2], 'status.capacity.memory'],
    [NODES, [2, 2], 'status.capacity.example.com/gpu']
  ])('reads %j', ([content, values, column], context) => {
    expect(read(context, content, { column })).toEqual(values)
  })

  it.for([
    ['[]', 'it holds no values'],
    ['[\n4,\nnull\n]', 'line 3: the value is missing'],
    ['["fast", 4]', 'line 1: "fast" is not a number'],
    ['[4, true]', 'line 1: "true" is not a number'],
    ['[4,\n[5]]', 'line 2: here is an array, but the first record is a single value'],
    ['[4, 16,\n3.5', 'line 2: this is not valid JSON: the file ends where "," or "]" should be'],
    ['[.5, 16, 3]', 'line 1: this is not valid JSON: there is ".5, 16, 3]" where a value should be'],
    ['{"up": 1, "up": 2}', 'line 1: the field "up" is given twice'],
    ['[\n"4Gi\\",\n"2Gi"]', 'line 2: a quote is never closed'],
    ['{"host": "a"}\n{"up": 4}\n', 'line 1: the value is missing'],
    ['[{"id": 1, "up": 4}]', 'choose one with --column: 1 ("id"), 2 ("up")'],
    ['{"a": [1], "b": [2]}', 'it holds several arrays; choose one with --column: "a", "b"'],
    [NODES, 'no column is called "memory"; there are "status.capacity.memory"', 'memory'],
    ['['.repeat(65), 'line 1: the JSON is nested more than 64 deep']
  ])('refuses %j', ([content, message, column], context) => {
    expect(() => read(context, content, { column })).toThrow(message)
  })

  it('refuses more records or fields than a table may have', (context) => {
    expect(() => read(context, `[${'1,'.repeat(1_000_000)}1]`)).toThrow('more than 1000000 records')
    const sparse = Array.from({ length: 100_000 }, (_, i) => ({ [`field ${i}`]: 1 }))
    expect(() => read(context, JSON.stringify(sparse))).toThrow('too many different fields')
  })
})
