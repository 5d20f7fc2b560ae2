import { expect, it } from 'vitest'
import { FrameBudget } from '../src/runtime/frame-budget.ts'

const shuffles = (budget, from, count) => Array.from({ length: count }, () => budget.spend(from, 'shuffle'))
const FOUR_OF_FIVE = ['within', 'within', 'within', 'within', 'over']

it('each sender has its own budget for each kind of frame, and inherits nothing from an earlier round', () => {
  const budget = new FrameBudget(1000)
  expect(shuffles(budget, 'alice', 5)).toEqual(FOUR_OF_FIVE)
  expect(shuffles(budget, 'bob', 5)).toEqual(FOUR_OF_FIVE)
  expect(budget.spend('alice', 'riffle')).toBe('within')
  budget.renew()
  expect(shuffles(budget, 'carol', 5)).toEqual(FOUR_OF_FIVE)
  expect(shuffles(budget, 'bob', 5)).toEqual(FOUR_OF_FIVE)
})

it('hears 1,024 senders in a round, and any other in the next', () => {
  const budget = new FrameBudget(1000)
  const verdicts = Array.from({ length: 1025 }, (_, i) => budget.spend(`peer${i}`, 'upd'))
  expect(verdicts.indexOf('over')).toBe(1024)
  expect(budget.spend('peer0', 'upd')).toBe('within')
  budget.renew()
  expect(budget.spend('peer1024', 'upd')).toBe('within')
})
