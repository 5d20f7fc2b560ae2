import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { availableParallelism, totalmem } from 'node:os'
import { dirname, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { scratchFolder } from '../../../test/support/program.ts'
import { until } from '../../../test/support/until.ts'
import { readLimits } from '../src/agent/attribute/cgroups.ts'
import { AttributeReader, readFirst } from '../src/agent/attribute/reader.ts'
import { sourceOf } from '../src/agent/attribute/sources.ts'

const TIMES = { attributeEvery: 10, attributeTimeout: 60_000, period: 1000 }
const read = settings => readFirst(sourceOf({ ...TIMES, ...settings }), new AbortController().signal)

function machineWith (context, files) {
  const root = scratchFolder(context)
  for (const [name, text] of Object.entries(files)) {
    const path = join(root, name === 'groups' ? 'proc/self/cgroup' : `sys/fs/cgroup/${name}`)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, `${text}\n`)
  }
  return root
}

describe('a container\'s limits', () => {
  it('are the tightest of the groups above, with idle cache as free', (context) => {
    const root = machineWith(context, {
      groups: '0::/pod/box',
      'pod/cpu.max': '150000 100000',
      'pod/memory.max': 1000,
      'pod/memory.current': 900,
      'pod/memory.stat': 'active_file 5\ninactive_file 200',
      'pod/box/cpu.max': 'max 100000',
      'pod/box/memory.max': 800,
      'pod/box/memory.current': 100
    })
    expect(readLimits(root)).toEqual({ cpus: 1.5, memory: 800, freeMemory: 300 })
  })

  it('are read in the first version, where the path is that on the host', (context) => {
    const root = machineWith(context, {
      groups: '4:memory:/docker/abc\n3:cpuset:/\n2:cpu,cpuacct:/docker/abc',
      'cpu/cpu.cfs_quota_us': 50_000,
      'cpu/cpu.cfs_period_us': 100_000,
      'memory/memory.limit_in_bytes': 1000,
      'memory/memory.usage_in_bytes': 700,
      'memory/memory.stat': 'inactive_file 1\ntotal_inactive_file 100'
    })
    expect(readLimits(root)).toEqual({ cpus: 0.5, memory: 1000, freeMemory: 400 })
  })

  it('are none without groups, or without a quota', (context) => {
    const unlimited = { groups: '1:cpu:/', 'cpu/cpu.cfs_quota_us': -1, 'cpu/cpu.cfs_period_us': 100_000 }
    for (const files of [{}, unlimited]) {
      expect(Object.values(readLimits(machineWith(context, files)))).toEqual([Infinity, Infinity, Infinity])
    }
  })
})

describe('a source', () => {
  it.for([
    ['cpus', availableParallelism()], ['total-memory', totalmem()], ['free-memory', totalmem()],
    ['free-disk:.', 2 ** 70], ['uptime', 86_400]
  ])('%s gives a figure of this machine', async ([attribute, most]) => {
    const value = await read({ attribute })
    expect([value > 0, value <= most]).toEqual([true, true])
  })

  it('takes the quantity that a command prints', async () => {
    expect(await read({ attributeCommand: 'echo noise >&2; echo " 2Ki "' })).toBe(2048)
  })

  it.for([
    [{ attribute: 'free-disk:/no/such/folder' }, 'cannot read --attribute free-disk:/no/such/folder: ENOENT'],
    [{ attributeCommand: 'echo 5; echo no disk >&2; exit 3' }, 'it ended with code 3: no disk'],
    [{ attributeCommand: 'true' }, 'printed no number'],
    [{ attributeCommand: 'echo 1 2' }, 'printed "1 2"'],
    [{ attributeCommand: 'yes', attributeTimeout: 200 }, 'killed after 0.2 s']
  ])('%j fails', async ([settings, message]) => {
    await expect(read(settings)).rejects.toThrow(message)
  })

  it('kills all that a command has started, when it is no longer wanted', async (context) => {
    const file = join(scratchFolder(context), 'pid')
    const stop = new AbortController()
    const source = sourceOf({ ...TIMES, attributeCommand: `sleep 600 & echo $! >${file}; wait` })
    const reading = readFirst(source, stop.signal)
    const pid = await until(() => existsSync(file) && Number(readFileSync(file, 'utf8')))
    stop.abort()
    await expect(reading).rejects.toThrow('interrupted')
    context.skip(process.platform !== 'linux', 'it looks for the process in /proc')
    await until(() => readFile(`/proc/${pid}/stat`, 'utf8').then(stat => stat.includes(') Z '), () => true))
  })
})

describe('the reader', () => {
  it('warns once for a run of failures, and drops a reading that ends after it was stopped', async () => {
    const told = []
    const tell = word => told.push(word)
    const reader = new AttributeReader({ take: tell, failed: tell, recovered: tell })
    const script = [1, 'down', 'still down', 2, 'down again', 3]
    const next = () => {
      const step = script.shift()
      if (script.length === 0) reader.stop()
      if (typeof step === 'string') throw new Error(step)
      return step
    }
    reader.follow({ name: 'it', every: 1, read: next })
    await until(() => script.length === 0)
    const failure = reason => `it failed, so the last value stays: ${reason}`
    expect(told).toEqual([1, failure('down'), 2, 'it works again, and gives 2', failure('down again')])
  })
})
