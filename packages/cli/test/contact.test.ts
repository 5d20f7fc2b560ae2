import { expect, it } from 'vitest'
import { Contact } from '../src/inspect/web/contact.ts'

/** Plays stretches of rounds, and gives for each the rounds in which the figures counted as current. */
function play (...stretches) {
  const contact = new Contact()
  let [round, bytesReceived] = [0, 0]
  return stretches.map(([rounds, answers, members, size]) => Array.from({ length: rounds }, () => {
    bytesReceived += Number(answers === 'answers')
    return contact.isCurrent({ round: round++, bytesReceived, members, size })
  }).filter(Boolean).length)
}

const LIVE = [5, 'answers', 9, 9]
const GONE = [[9, 'silence', 9, 9], [1, 'silence', 5, 9], [40, 'silence', 0, 9]]

it('a network is lost once the watch drops a member in a silence', () => {
  expect(play(LIVE, ...GONE)).toEqual([5, 9, 0, 0])
})

it('a silence alone takes 30 rounds', () => {
  expect(play(LIVE, [40, 'silence', 9, 9], LIVE)).toEqual([5, 30, 5])
})

it('a network that answers is not lost, whatever members go', () => {
  expect(play([5, 'answers', 20, 5000], [40, 'answers', 0, 5000])).toEqual([5, 40])
})

it('the size of a network that has gone is not taken for that of the next', () => {
  const back = [[5, 'answers', 0, 9], [5, 'answers', 1, 9], [5, 'answers', 3, 3]]
  expect(play(LIVE, ...GONE, ...back).slice(-3)).toEqual([0, 0, 5])
})

it('a network that is back as it was counts at once if all are listed, and otherwise after 20 rounds', () => {
  expect(play(LIVE, ...GONE, LIVE).at(-1)).toBe(5)
  expect(play(LIVE, ...GONE, [25, 'answers', 8, 9]).at(-1)).toBe(5)
})
