import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { INTERNET, SITE } from '../src/addresses/reach.ts'
import { ReceiveBudget } from '../src/speed/budget.ts'
import { History } from '../src/speed/history.ts'
import { uploadSpeed } from '../src/speed/index.ts'
import { rateOf } from '../src/speed/rate.ts'
import { SendWindow } from '../src/speed/send-window.ts'
import { checkSpeedOptions, HOUR } from '../src/speed/settings.ts'

beforeEach(() => { vi.useFakeTimers() })
afterEach(() => { vi.useRealTimers() })

/** Sends through a window for two seconds, over a link with an endless queue. */
function sendOver (bitsPerSecond, roundTrip) {
  const window = new SendWindow()
  const [flying, arrivals] = [[], []]
  let [now, freeAt, longestWait] = [0, 0, 0]
  do {
    for (let bytes = window.room; bytes > 0 && now < 2000; bytes = window.room) {
      window.sent(bytes)
      freeAt = Math.max(freeAt, now) + 8000 * bytes / bitsPerSecond
      longestWait = Math.max(longestWait, freeAt - now)
      flying.push({ at: freeAt + roundTrip, bytes, sentAt: now })
    }
    const block = flying.shift()
    now = block.at
    arrivals.push(block)
    window.confirmed(block, block.sentAt)
  } while (flying.length > 0 || now < 2000)
  return { arrivals, longestWait }
}

describe('a test over a modelled link', () => {
  const links = [0.1, 2, 10, 50].flatMap(mbps => [1, 40, 120].map(roundTrip => [mbps, roundTrip]))

  it.for(links)('finds %d Mbit/s at a round trip of %d ms, and holds nothing up for a second', ([mbps, roundTrip]) => {
    const { arrivals, longestWait } = sendOver(mbps * 1e6, roundTrip)
    expect(rateOf(arrivals).bitsPerSecond / 1e6 / mbps).toBeCloseTo(1, 1)
    expect(longestWait).toBeLessThan(1000)
  })
})

describe('the rate', () => {
  /** A hundred blocks at 8 Mbit/s. */
  const timed = delay => Array.from({ length: 100 }, (_, i) => ({ at: delay(10 * i), bytes: 10_000 }))

  it.for([
    ['a first burst', at => Math.max(0, at - 100)],
    ['a slow start', at => at < 100 ? 10 * at : at + 900],
    ['a slow tail', at => at < 900 ? at : 10 * at],
    ['receipts in a bunch', at => at > 300 && at < 400 ? 400 : at]
  ])('is not moved by %s', ([, delay]) => {
    expect(rateOf(timed(delay)).bitsPerSecond).toBe(8e6)
  })

  it('is even unless the sending stalled', () => {
    expect([rateOf(timed(at => at)).even, rateOf(timed(at => at < 500 ? at : at + 300)).even]).toEqual([true, false])
  })

  it('is never too high, wherever a third of the receipts is held up', () => {
    for (let from = 100; from < 700; from += 10) {
      const held = timed(at => at > from && at < from + 330 ? from + 330 : at)
      expect(rateOf(held).bitsPerSecond).toBeLessThanOrEqual(8e6)
    }
  })

  it('is unknown where nothing can be timed', () => {
    expect([[], [{ at: 1, bytes: 1024 }], timed(() => 5)].map(rateOf)).toEqual([undefined, undefined, undefined])
  })
})

describe('the history', () => {
  const FULL = { reach: INTERNET, count: 3, even: true }
  const newHistory = (options = {}) => new History(checkSpeedOptions(options))
  const feed = (history, speeds, more = {}) => speeds.map((bitsPerSecond) => {
    history.add({ ...FULL, ...more, bitsPerSecond })
    return history.bitsPerSecond
  })

  it('follows a rise at once, a fall only once it has lasted, and no noise', () => {
    expect(feed(newHistory(), [100, 103, 200, 50, 50, 50, 50, 50])).toEqual([100, 100, 200, 200, 200, 200, 200, 50])
  })

  it('forgets once when it is told to', () => {
    const history = newHistory()
    feed(history, [200])
    history.makeDue(true)
    expect(feed(history, [50, 20])).toEqual([50, 50])
  })

  it('puts peers on the internet before those on its own site', () => {
    const history = newHistory()
    feed(history, [1000], { reach: SITE })
    expect(history.callsFor({ reach: INTERNET, count: 1 })).toBe(true)
    expect([...feed(history, [20]), ...feed(history, [1000], { reach: SITE })]).toEqual([20, 20])
  })

  it('calls for a measurement when there are more peers, until there are enough', () => {
    const history = newHistory()
    const calls = () => [1, 2, 9].map(count => history.callsFor({ reach: INTERNET, count }))
    feed(history, [1], { count: 1 })
    expect(calls()).toEqual([false, true, true])
    feed(history, [1])
    expect(calls()).toEqual([false, false, false])
  })

  it('is due again after 48 to 72 minutes, and not everywhere at once', () => {
    const histories = Array.from({ length: 100 }, () => newHistory())
    for (const history of histories) feed(history, [1])
    const [early, onTime, late] = [47.9, 12.1, 12.1].map((minutes) => {
      vi.advanceTimersByTime(minutes * 60_000)
      return histories.filter(history => history.callsFor(FULL)).length
    })
    expect([early, onTime > 0 && onTime < 100, late]).toEqual([0, true, 100])
  })

  it('tries only twice more for an even measurement', () => {
    const history = newHistory()
    const soonDue = [1, 2, 3].map(() => {
      feed(history, [1], { even: false })
      vi.advanceTimersByTime(6000)
      return history.callsFor(FULL)
    })
    expect(soonDue).toEqual([true, true, false])
  })
})

describe('a receiver\'s budget', () => {
  const newBudget = () => new ReceiveBudget(checkSpeedOptions({ receivePerPeer: 10e6, receiveTotal: 15e6 }))

  it('holds for each peer and for all, and comes back over an hour', () => {
    const budget = newBudget()
    budget.charge('a', 8e6, 0)
    expect([budget.allows('a', 2e6), budget.allows('a', 3e6)]).toEqual([true, false])
    expect([budget.allows('b', 7e6), budget.allows('b', 8e6)]).toEqual([true, false])
    vi.advanceTimersByTime(HOUR / 2)
    expect([budget.allows('a', 7e6), budget.allows('a', 8e6)]).toEqual([true, false])
    vi.advanceTimersByTime(100 * HOUR)
    expect(budget.allows('a', 11e6)).toBe(false)
  })

  it('is spent by tests that send nothing', () => {
    const budget = newBudget()
    budget.charge('a', 0, 20_000)
    expect(budget.allows('a', 0)).toBe(false)
  })
})

it.for([
  [{ interval: 0 }, 'interval must be a whole number from 1000'],
  [{ maxDuration: 3001 }, 'maxDuration must be'],
  [{ maxBytes: '8MB' }, 'maxBytes must be'],
  [{ peers: 1.5 }, 'peers must be'],
  [{ receiveTotal: NaN }, 'receiveTotal must be'],
  [{ paused: 1 }, 'paused must be true or false'],
  [{ maxbytes: 1e6 }, 'but got "maxbytes"'],
  [null, 'the options must be an object']
])('refuses the options %j', ([options, message]) => {
  expect(() => uploadSpeed(options)).toThrow(message)
})
