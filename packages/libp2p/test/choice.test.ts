import { multiaddr } from '@multiformats/multiaddr'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { chooseAddresses } from '../src/addresses/choice.ts'
import { UsedHosts } from '../src/addresses/routes.ts'

// These tests only read addresses. None is dialled.
const RELAY = '12D3KooWPjceQrSwdWXPyLLeABRXmuqt69Rg3sBYbU1Nft9HyQ6X'
const [V4, V6] = ['/ip4/93.184.216.34', '/ip6/2606:2800:1220:1001:1248:1893:25c8:1946']
const [LAN4, LAN6] = ['/ip4/10.0.0.4', '/ip6/fd00::4']
const LOCAL = ['/ip4/127.0.0.1', '/ip6/::1', '/ip6/fe80::4']
const BRIDGES = [17, 18, 19, 20, 21].map(net => `/ip4/172.${net}.0.1`)
const [TCP, WS, QUIC] = ['/tcp/1', '/tcp/2/ws', '/udp/3/quic-v1']
const DIRECT = '/udp/4/webrtc-direct/certhash/uEiAkH5a4DPGKUuOBjYw0CgwjvcJCJMD2K_1aluKR_tpevQ'

const on = (hosts, tails) => tails.flatMap(tail => hosts.map(host => host + tail))
const via = tail => `/ip4/93.184.216.99${tail}/p2p/${RELAY}/p2p-circuit`
const choose = (places, used = []) =>
  chooseAddresses(places.map(place => multiaddr(place)), used.map(host => host.split('/')[2]))

it('a machine tells the host that it uses before its bridges, on every transport', () => {
  const hosts = [...LOCAL, ...BRIDGES, LAN4]
  expect(choose(on(hosts, [TCP]), [LAN4])[0]).toBe(LAN4 + TCP)
  expect(choose(on(hosts, [QUIC, WS, TCP]), [LAN4]).slice(0, 3)).toEqual(on([LAN4], [TCP, WS, QUIC]))
  expect(choose(on([...BRIDGES, LAN6], [TCP, WS]), [LAN6]).slice(0, 2)).toEqual(on([LAN6], [TCP, WS]))
})

it('a machine with peers on two networks tells both, however many transports it has', () => {
  const vpn = '/ip4/100.64.0.4'
  expect(choose(on([...BRIDGES, LAN4, vpn], [TCP, WS, QUIC, DIRECT]), [LAN4, vpn])).toContain(vpn + TCP)
})

it('a tab behind a relay tells a circuit for servers, one for browsers, and WebRTC', () => {
  const circuits = [DIRECT, QUIC, WS, TCP].map(via)
  const chosen = choose([...circuits.map(circuit => `${circuit}/webrtc`), ...circuits])
  expect(chosen.slice(0, 3)).toEqual([via(TCP), via(WS), `${via(WS)}/webrtc`])
})

it.for([[V4, V6], [LAN4, V6], [LAN4, LAN6]])('Helia on %s and %s, with a relay, tells WebSockets on IPv4', (hosts) => {
  const chosen = choose([...[TCP, WS, DIRECT].map(via), ...on([...LOCAL, ...hosts], [TCP, DIRECT, WS])])
  expect(chosen).toEqual(expect.arrayContaining([hosts[0] + WS, via(TCP)]))
})

it('in any list, in any order, servers and browsers on IPv4 keep the farthest way in that there is', () => {
  const circuits = [TCP, WS, QUIC, DIRECT].map(via)
  const direct = on([...LOCAL, ...BRIDGES, LAN4, LAN6, V4, V6], [TCP, WS, QUIC, DIRECT])
  const lists = fc.shuffledSubarray([...direct, ...circuits, ...circuits.map(circuit => `${circuit}/webrtc`)])
  const ways = [[V4 + TCP, via(TCP)], [V4 + WS, via(WS)], circuits]
  fc.assert(fc.property(lists, fc.shuffledSubarray([LAN4, LAN6, ...BRIDGES]), (places, used) => {
    const chosen = choose(places, used)
    expect(new Set(chosen).size).toBe(Math.min(places.length, 4))
    const served = list => ways.map(way => way.some(address => list.includes(address)))
    expect(served(chosen)).toEqual(served(places))
  }), { seed: 1 })
})

it('the hosts in use are ranked by their peers, and come to rest', () => {
  const used = new UsedHosts()
  used.note({ own: 'bridge', remote: 'container' })
  expect(['a', 'a', 'b'].map(remote => used.note({ own: 'real', remote }))).toEqual([true, false, true])
  expect(used.ranked).toEqual(['real', 'bridge'])
  const race = Array.from({ length: 1000 }, (_, peer) => ({ own: peer % 4 < 2 ? 'bridge' : 'real', remote: `${peer}` }))
  expect(race.map(route => used.note(route)).lastIndexOf(true)).toBeLessThan(16)
})
