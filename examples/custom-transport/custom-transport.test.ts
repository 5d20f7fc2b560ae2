import { expect, it } from 'vitest'
import { runProgram } from '../../test/support/program.ts'

it('slices over MessageChannel, and exits by itself', async (context) => {
  const { code, stdout } = await runProgram(context, ['examples/custom-transport/main.ts'])
  expect(code).toBe(0)
  expect(stdout.replace(/ \(.*\) is/g, '').trim().split('\n')).toEqual([
    'ash small', 'birch large', 'cedar small', 'elm medium', 'fir small', 'oak large', 'pine small', 'yew medium'
  ])
})
