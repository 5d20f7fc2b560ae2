import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { availableParallelism, cpus, totalmem } from 'node:os'
import { dirname, join } from 'node:path'
import { describe, expect, it, vi } from 'vitest'
import { scratchFolder } from '../../../test/support/program.ts'
import { until } from '../../../test/support/until.ts'
import { readLimits } from '../src/agent/attribute/cgroups.ts'
import { usableCpus } from '../src/agent/attribute/processors.ts'
import { AttributeReader, readFirst } from '../src/agent/attribute/reader.ts'
import { sourceOf } from '../src/agent/attribute/sources.ts'

const TIMES = { attributeEvery: 10, attributeTimeout: 60_000, period: 1000 }
const read = settings => readFirst(sourceOf({ ...TIMES, ...settings }), new AbortController().signal)

function machineWith (context, files) {
  const root = scratchFolder(context)
  for (const [name, text] of Object.entries(files)) {
    const path = join(root, { groups: 'proc/self/cgroup', status: 'proc/self/status' }[name] ?? `sys/fs/cgroup/${name}`)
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

  it('give a fraction of a processor, unless fewer are allowed', (context) => {
    context.skip(cpus().length < 2, 'it needs two processors')
    const under = (quota, allowed) => usableCpus(machineWith(context, {
      groups: '0::/', 'cpu.max': `${quota} 100000`, status: `Cpus_allowed:\tf\nCpus_allowed_list:\t${allowed}`
    }))
    expect([under(190_000, '0-1'), under(190_000, '0,4'), under(190_000, '3')]).toEqual([1.9, 1.9, 1])
    expect([under(1e9, '0-9999'), under('max', '0-9999')]).toEqual([cpus().length, availableParallelism()])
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
    ['cpus', cpus().length], ['total-memory', totalmem()], ['free-memory', totalmem()],
    ['free-disk:.', 2 ** 70], ['uptime', 86_400]
  ])('%s gives a figure of this machine', async ([attribute, most]) => {
    const value = await read({ attribute })
    expect([value > 0, value <= most]).toEqual([true, true])
  })

  it('takes the quantity that a command prints', async () => {
    expect(await read({ attributeCommand: 'echo noise >&2; echo " 2Ki "' })).toBe(2048)
  })

  it('lets a command open its output by name', async () => {
    expect(await read({ attributeCommand: 'echo noise >/dev/stderr && echo 5 >/dev/stdout' })).toBe(5)
  })

  it('takes the free space from df, and does without it', async (context) => {
    context.skip(process.platform !== 'linux', 'other systems need no df')
    const folder = scratchFolder(context)
    context.onTestFinished(() => { vi.unstubAllEnvs() })
    vi.stubEnv('PATH', folder)
    expect(await read({ attribute: 'free-disk:.' })).toBeGreaterThan(0)
    const table = 'Filesystem 1024-blocks Used Available Capacity Mounted on\nmy disk 2  900 200 700  23% /mnt/a 1'
    writeFileSync(join(folder, 'df'), `#!/bin/sh\necho '${table}'`, { mode: 0o755 })
    expect(await read({ attribute: 'free-disk:.' })).toBe(700 * 1024)
  })

  it.for([
    [{ attribute: 'free-disk:/no/such/folder' }, 'cannot read --attribute free-disk:/no/such/folder: ENOENT'],
    [{ attributeCommand: 'echo 5; echo no disk >&2; exit 3' }, 'it ended with code 3: no disk'],
    [{ attributeCommand: 'kill -9 0' }, 'it ended with SIGKILL'],
    [{ attributeCommand: 'true' }, 'printed no number'],
    [{ attributeCommand: 'echo 1 2' }, 'printed "1 2"'],
    [{ attributeCommand: 'yes', attributeTimeout: 200 }, 'killed after 0.2 s']
  ])('%j fails', async ([settings, message]) => {
    await expect(read(settings)).rejects.toThrow(message)
  })

  it.for([
    'sh -c "$SLEEP" & wait', 'timeout 600 sh -c "$SLEEP"', '(timeout 600 sh -c "$SLEEP" &)', 'setsid -w sh -c "$SLEEP"'
  ])('kills all that %s has started, when it is no longer wanted', async (line, context) => {
    context.skip(process.platform !== 'linux', 'it looks for the process in /proc')
    const file = join(scratchFolder(context), 'pid')
    const stop = new AbortController()
    const source = sourceOf({ ...TIMES, attributeCommand: `SLEEP='echo $$ >${file}; exec sleep 600'; ${line}` })
    const reading = readFirst(source, stop.signal)
    const pid = await until(() => existsSync(file) && Number(readFileSync(file, 'utf8')))
    stop.abort()
    await expect(reading).rejects.toThrow('interrupted')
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
