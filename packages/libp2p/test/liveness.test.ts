import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { Liveness } from '../src/connections/liveness.ts'

const SECOND = 1000

/** One connection, whose peer refuses a stream after that many seconds. */
function watched (answerAfter, reliance: any = 'none') {
  vi.useFakeTimers()
  const newStream = vi.fn((_, { signal }) => new Promise((_, reject) => {
    signal.addEventListener('abort', reject)
    if (answerAfter < Infinity) setTimeout(reject, answerAfter * SECOND)
  }))
  const connection: any = { status: 'open', streams: [], newStream }
  const liveness = new Liveness({
    open: () => connection.status === 'open' ? [connection] : [],
    dead: () => { connection.status = 'aborted' }
  })
  liveness.heard(connection)
  const rounds = setInterval(() => liveness.check(() => reliance), SECOND)
  onTestFinished(() => { vi.useRealTimers() })
  return { liveness, connection, rounds, run: seconds => vi.advanceTimersByTimeAsync(seconds * SECOND) }
}

describe('a connection', () => {
  it('is doubted, and then dead, if neither a request nor the probe is answered', async () => {
    const { liveness, connection, run } = watched(Infinity)
    liveness.asked(connection)
    await run(5)
    expect([liveness.doubts(connection), connection.status]).toEqual([true, 'open'])
    await run(13)
    expect(connection.status).toBe('aborted')
  })

  it.for([0, 5, 14])('lives if requests go unanswered, but probes are answered in %i seconds', async (seconds) => {
    const { liveness, connection, run } = watched(seconds)
    for (let second = 0; second < 100; second++) {
      liveness.asked(connection)
      await run(1)
    }
    expect(connection.status).toBe('open')
    expect(connection.newStream.mock.calls.length).toBeGreaterThan(3)
  })

  it.for<[string, any]>([
    ['a frame', ({ liveness, connection }) => liveness.heard(connection)],
    ['a stream of the peer\'s', ({ connection }) => connection.streams.push({ direction: 'inbound' })]
  ])('lives if the probe is held up, but %s arrives', async ([, speak]) => {
    const subject = watched(Infinity)
    subject.liveness.asked(subject.connection)
    await subject.run(16)
    speak(subject)
    await subject.run(60)
    expect([subject.liveness.doubts(subject.connection), subject.connection.status]).toEqual([false, 'open'])
  })

  it('is not probed while it is answered, nor while nobody needs it', async () => {
    const { liveness, connection, run } = watched(Infinity)
    liveness.asked(connection)
    await run(2)
    liveness.heard(connection)
    await run(600)
    expect(connection.newStream).not.toHaveBeenCalled()
  })

  it.for<[string, number]>([['unasked', 10], ['link', 3]])('used as %s does not idle', async ([use, probes]) => {
    const { connection, run } = watched(0.1, use)
    await run(320)
    expect(connection.newStream).toHaveBeenCalledTimes(probes)
  })

  it('that is relied on is found dead without a request', async () => {
    const { connection, run } = watched(Infinity, 'unasked')
    await run(45)
    expect(connection.status).toBe('aborted')
  })

  it('is left alone once the slicer has stopped', async () => {
    const { liveness, connection, rounds, run } = watched(Infinity, 'unasked')
    await run(35)
    clearInterval(rounds)
    liveness.stop()
    expect([vi.getTimerCount(), connection.status]).toEqual([0, 'open'])
  })
})
