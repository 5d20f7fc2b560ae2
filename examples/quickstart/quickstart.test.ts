import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { Program } from '../../test/support/program.ts'

it('the faster of two nodes becomes the hub, until a still faster one comes', async (context) => {
  const fast = new Program(context, ['examples/quickstart/main.ts'])
  const [, ...args] = await fast.prints(/arguments: (\d+) (\S+)\n/)
  const slow = new Program(context, ['examples/quickstart/main.ts', ...args])
  await fast.prints(/I am a hub\n$/)
  await slow.prints(/I am a leaf\n$/)
  const fastest = new Program(context, ['examples/quickstart/main.ts', '500', args[1]])
  await fastest.prints(/I am a hub\n$/)
  await fast.prints(/I am a hub no longer\n/)
  expect(fast.stderr + slow.stderr + fastest.stderr).toBe('')
})

it('is the README\'s code', () => {
  const [, code] = /```ts\n(.*?)```/s.exec(readFileSync('README.md', 'utf8'))
  // In the checkout the packages have their workspace names.
  expect(code.replace('p2p-slicer/', '@p2p-slicer/')).toBe(readFileSync('examples/quickstart/main.ts', 'utf8'))
})
