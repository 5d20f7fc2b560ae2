import { multiaddr } from '@multiformats/multiaddr'
import { expect, it, onTestFinished, vi } from 'vitest'
import { keepReservations } from '../src/connections/reservations.ts'

// The host is a mock, and nothing is dialled.
const RELAY = multiaddr('/ip4/127.0.0.1/tcp/1/p2p/12D3KooWPjceQrSwdWXPyLLeABRXmuqt69Rg3sBYbU1Nft9HyQ6X/p2p-circuit')

function behindRelay () {
  vi.useFakeTimers()
  const relay = { up: true, grants: true, reserved: true, dials: 0, listeners: [] }
  const listen = async () => {
    if (!relay.grants) throw new Error('refused')
    relay.reserved = true
  }
  const events = new EventTarget()
  const openConnection = async () => {
    relay.dials++
    if (!relay.up) throw new Error('down')
    return { newStream: async () => ({ abort () {} }) }
  }
  const transportManager = {
    getAddrs: () => relay.reserved ? [RELAY] : [],
    getListeners: () => [...relay.listeners],
    listen: async () => relay.listeners.push({ listen }) && listen()
  }
  const addressManager = { getListenAddrs: () => [RELAY] }
  const host: any = { events, transportManager, addressManager, connectionManager: { openConnection } }
  const stop = keepReservations(host, (() => {}) as any)
  onTestFinished(() => { vi.useRealTimers() })
  const cut = (fault = {}) => {
    Object.assign(relay, { reserved: false }, fault)
    events.dispatchEvent(new Event('transport:listening'))
  }
  return { relay, cut, stop, run: seconds => vi.advanceTimersByTimeAsync(seconds * 1000) }
}

it.for([{ up: false }, { grants: false }])('a relay with %o is tried ever more rarely', async (fault) => {
  const { relay, cut, run } = behindRelay()
  cut(fault)
  await run(600)
  expect(relay.dials).toBeGreaterThan(30)
  expect(relay.dials).toBeLessThan(66)
  Object.assign(relay, { up: true, grants: true })
  await run(20)
  expect([relay.reserved, relay.listeners.length, vi.getTimerCount()]).toEqual([true, 1, 0])
  await run(21)
  cut()
  await run(1)
  expect([relay.reserved, relay.listeners.length]).toEqual([true, 1])
})

it('a relay that hangs up after each reservation is not hammered', async () => {
  const { relay, cut, run } = behindRelay()
  for (let second = 0; second < 300; second++) {
    if (relay.reserved) cut()
    await run(1)
  }
  expect(relay.dials).toBeLessThan(36)
})

it('a relay is left alone once the slicer has stopped', async () => {
  const { relay, cut, stop, run } = behindRelay()
  cut()
  stop()
  await run(60)
  expect(relay.dials).toBe(0)
})
