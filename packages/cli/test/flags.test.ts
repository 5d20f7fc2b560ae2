import { describe, expect, it } from 'vitest'
import { collectCondition } from '../src/conditions.ts'
import { slicesFlag } from '../src/flags.ts'
import { collectLabel, describeLabels } from '../src/labels.ts'

const collect = (parse, texts) => texts.reduce((earlier, text) => parse(text, earlier), undefined)
const parseSlices = text => slicesFlag().parseArg(text, undefined)

describe('--slices', () => {
  it.for([
    ['4', 4],
    ['0.9,0.1', [{ share: 0.9 }, { share: 0.1 }]],
    ['rest=0.9,2seats=0.1', [{ name: 'rest', share: 0.9 }, { name: '2seats', share: 0.1 }]],
    ['leaf=rest,hub=20seats', [{ name: 'leaf' }, { name: 'hub', count: 20 }]],
    ['rest,hub=2seats:dialable', [{}, { name: 'hub', count: 2, dialable: true }]],
    ['rest,0.1,1seat', [{}, { share: 0.1 }, { count: 1 }]],
    ['1:eu=0.5,a=b:c=0.5', [{ name: '1:eu', share: 0.5 }, { name: 'a=b:c', share: 0.5 }]],
    ['rest,a=1=2seats:dialable', [{}, { name: 'a=1', count: 2, dialable: true }]],
    ['rest,1seat:lead=inf:quorum=2', [{}, { count: 1, lead: Infinity, quorum: 2 }]],
    ['rest,a=2 seats:lead=10%:delay=1min:per=zone',
      [{}, { name: 'a', count: 2, lead: 0.1, delay: 60_000, per: 'zone' }]],
    ['rest,hub=20%:min=2', [{}, { name: 'hub', share: 0.2, min: 2 }]],
    ['rest,hub=50%total', [{}, { name: 'hub', shareOfTotal: 0.5 }]],
    ['rest,hub=500total', [{}, { name: 'hub', total: 500 }]],
    ['rest,2TB total', [{}, { total: 2e12 }]],
    ['rest,a=1seat:where=gpu=true:where=ram>=8', [{}, { name: 'a', count: 1, where: { gpu: true, ram: { min: 8 } } }]],
    ['rest,1seat:where=zone in (eu,us):where=os="a:b,c",2seats',
      [{}, { count: 1, where: { zone: { in: ['eu', 'us'] }, os: 'a:b,c' } }, { count: 2 }]]
  ])('reads %s', ([text, slices]) => {
    expect(parseSlices(text)).toEqual(slices)
  })

  it.for(['leaf,hub=0.1', 'rest,1.5seats', '0.9,'])('refuses %s', (text) => {
    expect(() => parseSlices(text)).toThrow('leaf=rest,hub=20seats')
  })

  it.for([
    ['rest,a=1seat:leed=0.1', 'no term "leed"'],
    ['rest,1seat:leed=0.1', 'no term "leed"'],
    ['rest,1seat:lead=much', 'lead is invalid'],
    ['rest,1seat:quorum', 'quorum is invalid'],
    ['rest,1seat:where=gpu', 'key=value'],
    ['rest,1seat:per=a:per=b', 'per twice'],
    ['rest,hub=lots total', '500total']
  ])('names the mistake in %s', ([text, message]) => {
    expect(() => parseSlices(text)).toThrow(message)
  })
})

describe('--label and --where', () => {
  it('read back each label as it is shown', () => {
    const labels = { gpu: true, memory: 0.5, zone: 'eu', code: '007', count: '2', yes: 'true', empty: '', two: 'a b=c' }
    const shown = Object.entries(labels).map(([key, value]) => describeLabels({ [key]: value }))
    expect(shown.slice(0, 5)).toEqual(['gpu=true', 'memory=0.5', 'zone=eu', 'code=007', 'count="2"'])
    expect([collect(collectLabel, shown), collect(collectCondition, shown)]).toEqual([labels, labels])
  })

  it.for(['1.10', '1.0', '12345678901234567890', '1e3', '-0'])('keep %s as text, as a number would differ', (value) => {
    expect(collectLabel(`version=${value}`)).toEqual({ version: value })
    expect(describeLabels({ version: value })).toBe(`version=${value}`)
  })

  it.for([
    [['memory>16', 'memory<64', 'memory!=32'], { memory: { above: 16, below: 64, not: [32] } }],
    [['os!=win', 'os!=mac'], { os: { not: ['win', 'mac'] } }],
    [['zone in eu,us'], { zone: { in: ['eu', 'us'] } }],
    [['zone in (1, "2", "a,b")'], { zone: { in: [1, '2', 'a,b'] } }],
    [['zone=eu,us', 'note=a in b'], { zone: 'eu,us', note: 'a in b' }]
  ])('read --where %j', ([texts, filter]) => {
    expect(collect(collectCondition, texts)).toEqual(filter)
  })

  it('join two limits into a range', () => {
    expect(collect(collectCondition, ['memory>=16', 'memory<=64'])).toEqual({ memory: { min: 16, max: 64 } })
  })

  it.for([
    ['gpu', 'It must be key=value'],
    ['memory<>16', 'followed by a number'],
    ['zone!==eu', 'It must be key=value'],
    ['zone==eu', 'It must be key=value'],
    ['memory>=much', 'followed by a number'],
    ['zone=eu zone=us', 'already'],
    ['memory>=1 memory>=2', 'already']
  ])('refuse --where %s', ([line, message]) => {
    expect(() => collect(collectCondition, line.split(' '))).toThrow(message)
  })

  it('refuse a label without a value, or with two', () => {
    expect(() => collectLabel('gpu')).toThrow('a key and a value')
    expect(() => collectLabel('gpu=true', { gpu: false })).toThrow('already')
  })
})
