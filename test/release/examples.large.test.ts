import { expect, it } from 'vitest'
import { runProgram } from '../support/program.ts'

it('the examples of earlier releases compile against today\'s packages', async (context) => {
  const { code, stdout } = await runProgram(context, ['node_modules/typescript/bin/tsc', '-p', 'api/releases'])
  expect([code, stdout]).toEqual([0, ''])
})
