import fc from 'fast-check'
import { expect, it } from 'vitest'
import { createSlicer, InvalidOptionError } from '../src/index.ts'
import { Partition } from '../src/model/partition.ts'
import { Mesh } from './mesh.ts'

it.for([
  [{ attribute: NaN }, 'attribute must be a finite number, or a function that returns one, but got NaN'],
  [{ attribute: '5' }, 'but got "5"'],
  [{ attribute: undefined }, 'attribute must be'],
  [{ attribute: () => NaN }, 'attribute must be a function whose first result is a finite number'],
  [{ slices: 2.5 }, 'slices must be a whole number from 1 to 10000'],
  [{ slices: [] }, 'slices must be'],
  [{ slices: [{ share: 0.5 }, { share: 0.4 }] }, 'the sum of the shares in slices must be 1, but got 0.9'],
  [{ slices: [{ share: 1 }, { share: 0 }] }, 'slices[1].share must be'],
  [{ slices: [0.5, 0.5] }, 'slices[0].share must be'],
  [{ slices: [{ name: 'a', share: 0.5 }, { name: 'a', share: 0.5 }] }, 'slices[1].name must be unique'],
  [{ slices: [{ name: 'top', share: 0.5 }, { share: 0.5 }] }, 'slices[0].name must be another name'],
  [{ slices: [{}, {}] }, 'only one slice can take the rest'],
  [{ slices: [{}, { share: 1 }] }, 'to leave a rest for slice-0'],
  [{ slices: [{ shares: 0.5 }, { share: 0.5 }] }, 'but got "shares"'],
  [{ slices: [{ count: 3 }] }, 'some slice must take all other nodes'],
  [{ slices: [{}, { count: 3 }, { share: 0.1 }] }, 'counted slices are the highest'],
  [{ slices: [{}, { count: 60 }, { count: 41 }] }, 'the sum of the counts in slices must be at most 100'],
  [{ slices: [{}, { count: 3, share: 0.1 }] }, 'left out where there is a share'],
  [{ slices: [{}, { count: 3 }], algorithm: 'jk' }, 'no other can tell exactly who the best are'],
  [{ observer: true, algorithm: 'ranking' }, 'for an observer'],
  [{ observer: 'yes' }, 'observer must be true or false'],
  [{ rest: 0 }, 'rest must be true or false'],
  [{ smoothing: -1 }, 'smoothing must be a number'],
  [{ margin: 2 }, 'margin must be a number from 0 to 0.5'],
  [{ labels: ['gpu'] }, 'labels must be an object'],
  [{ labels: { 'a b': 1 } }, 'each key of labels must be'],
  [{ labels: { gpu: { cores: 1 } } }, 'labels.gpu must be true, false'],
  [{ algorithm: 'JK' }, 'algorithm must be one of \'riffle\', \'ranking\', \'mod-jk\', \'jk\''],
  [{ window: 0 }, 'window must be'],
  [{ period: '1000' }, 'period must be a number'],
  [{ viewSize: 1 }, 'viewSize must be'],
  [{ name: 'a/b' }, 'name must be'],
  [{ admit: true }, 'admit must be a function'],
  [{ bootstrap: 'n0' }, 'bootstrap must be a list'],
  [{ bootstrap: [''] }, 'bootstrap[0] must be an address'],
  [{ transport: {} }, 'transport must be'],
  [{ peroid: 5 }, 'but got "peroid"']
])('refuses %o at once', ([options, message]) => {
  const create = () => createSlicer({ transport: new Mesh().transport('a'), attribute: 1, ...options })
  expect(create).toThrow(InvalidOptionError)
  expect(create).toThrow(message)
})

it('refuses bad arguments, and keeps its attribute', async () => {
  const node = new Mesh().add(1)
  expect(() => node.setAttribute(Infinity)).toThrow('attribute must be a finite number')
  expect(() => node.quantile(50)).toThrow('p must be a number from 0 to 1')
  await expect(node.whenSettled({ confidence: 95 })).rejects.toThrow('confidence must be')
  await expect(node.findPeers({ slice: 10, count: 1 })).rejects.toThrow('an index from 0 to 9')
  await expect(node.findPeers({ slice: 'top' })).rejects.toThrow('count must be')
  await expect(node.findPeers({ slice: [], count: 1 })).rejects.toThrow('slice must be')
  await expect(node.findPeers({ count: 1, order: 'worst' })).rejects.toThrow('order must be')
  await expect(node.findPeers({ count: 1, where: { memory: { least: 1 } } })).rejects.toThrow('"least"')
  expect(() => node.rankOf('5')).toThrow('value must be a finite number')
  expect(() => node.setLabels({ zone: null })).toThrow('labels.zone must be')
  expect(() => node.setSlices([{ share: 0.5 }])).toThrow('the sum of the shares')
  expect([node.attribute, node.labels, node.slices.length]).toEqual([1, {}, 10])
})

it('keeps the last good value of an attribute function, and warns once for each spell of failure', async () => {
  const mesh = new Mesh()
  const results = [1, 2, NaN, 'throw', 'throw', 3, '4']
  const node = mesh.add(() => {
    const result = results.shift()
    if (result === 'throw') throw new Error('the disk is gone')
    return result
  })
  await mesh.run(4)
  expect([node.attribute, node.warnings.length]).toEqual([2, 1])
  await mesh.run(4)
  expect([node.attribute, node.warnings.map(({ code }) => code)]).toEqual([3, ['attribute-failed', 'attribute-failed']])
})

it('puts a rank that is on a boundary in the slice below it', () => {
  fc.assert(fc.property(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: 600 }), (slices, nodes) => {
    const partition = new Partition(slices)
    const wrong = Array.from(
      { length: nodes }, (_, i) => i + 1
    ).filter(place => partition.at(place / nodes).index !== Math.ceil(place * slices / nodes) - 1)
    expect(wrong).toEqual([])
  }), { seed: 1 })
  const uneven = new Partition([{ share: 0.1 }, { share: 0.2 }, { share: 0.7 }])
  expect([uneven.at(0.3).index, uneven.at(0.1 + 0.2).index, uneven.slices[1].upper]).toEqual([1, 1, 0.3])
})
