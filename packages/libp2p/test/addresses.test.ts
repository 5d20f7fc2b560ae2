import { peerIdFromString } from '@libp2p/peer-id'
import { multiaddr } from '@multiformats/multiaddr'
import { describe, expect, it } from 'vitest'
import { chooseAddresses } from '../src/addresses/choice.ts'
import { readBootstrap } from '../src/addresses/forms.ts'
import { bindAddresses } from '../src/addresses/hearsay.ts'
import { OwnAddresses } from '../src/addresses/own.ts'
import { INTERNET, MACHINE, reachOf, SITE } from '../src/addresses/reach.ts'

// These tests only read addresses. None is dialled.
const PEER = '12D3KooWD3eckifWpRn9wQpMG9R9hX3sD158z7EqHWmweQAJU5SA'
const RELAYS = [
  '12D3KooWPjceQrSwdWXPyLLeABRXmuqt69Rg3sBYbU1Nft9HyQ6X',
  '12D3KooWH3uVF6wv47WnArKHk5p6cvgCJEb74UTmxztmQDc298L3'
]
const HASH = '/certhash/uEiAkH5a4DPGKUuOBjYw0CgwjvcJCJMD2K_1aluKR_tpevQ'
const [V4, V6] = ['/ip4/93.184.216.34', '/ip6/2606:2800:1220:1001:1248:1893:25c8:1946']

const via = (place, relay = 0) => `${place}/p2p/${RELAYS[relay]}/p2p-circuit`
const choose = places => chooseAddresses(places.map(place => multiaddr(place)))

describe('the addresses that travel', () => {
  const ports = [1, 2, 3, 4].map(port => `${V4}/tcp/${port}`)

  it.for([
    `${V4}/tcp/5/ws`,
    '/dns4/example.org/tcp/443/tls/ws',
    `${V6}/tcp/1`,
    `${V4}/udp/1/webrtc-direct${HASH}`,
    `${via(`${V6}/udp/65535/quic-v1/webtransport${HASH}${HASH}`)}/webrtc`,
    via(`${V4}/tcp/9`),
    '/ip4/192.168.1.2/tcp/5/ws'
  ])('include %s, although four of one kind come first', (odd) => {
    const chosen = choose([...ports, odd])
    expect([chosen.length, chosen.includes(odd)]).toEqual([4, true])
  })

  it('have each transport on IPv4, and leave one place to IPv6', () => {
    const tails = ['/tcp/1', '/tcp/2/ws', `/udp/3/webrtc-direct${HASH}`, '/udp/4/quic-v1']
    const chosen = choose([V6, '/ip4/127.0.0.1', V4].flatMap(host => tails.map(tail => host + tail)))
    expect(chosen).toEqual([V4 + tails[0], V4 + tails[1], V4 + tails[2], V6 + tails[3]])
  })

  it('of a node behind NAT name both its relays and its own network', () => {
    const relayed = [0, 1].flatMap(relay => [`${V4}/tcp/1`, `${V6}/tcp/1`, `${V4}/tcp/2/ws`].map(at => via(at, relay)))
    const chosen = choose(['/ip4/127.0.0.1/tcp/1', '/ip4/10.0.0.2/tcp/1', ...relayed])
    expect(RELAYS.map(relay => chosen.some(address => address.includes(relay)))).toEqual([true, true])
    expect(chosen.at(-1)).toBe('/ip4/10.0.0.2/tcp/1')
  })

  it('prefer a second private interface to loopback', () => {
    const hosts = ['/ip4/127.0.0.1', '/ip6/::1', '/ip4/172.17.0.1', '/ip4/192.168.1.2']
    const chosen = choose(hosts.flatMap(host => [`${host}/tcp/1`, `${host}/tcp/2/ws`]))
    expect(chosen.filter(address => address.startsWith('/ip4/192.'))).not.toEqual([])
  })

  it('leave out what no peer would take', () => {
    const tooLong = `/dns4/${'a.'.repeat(160)}org/tcp/1`
    expect(choose(['/dnsaddr/example.org', '/unix/%2Ftmp%2Fsocket', tooLong, ports[0]])).toEqual([ports[0]])
  })
})

it.for([
  ['/ip4/100.64.0.1/tcp/1', SITE],
  ['/ip6/fd00::1/tcp/1', SITE],
  ['/ip4/172.32.0.1/tcp/1', INTERNET],
  ['/dns4/example.org/tcp/1', INTERNET],
  ['/dns4/localhost/tcp/1', MACHINE],
  ['/ip6/fe80::1/tcp/1', MACHINE],
  [via('/ip4/10.0.0.1/tcp/1'), SITE]
])('the reach of %s is %i', ([address, reach]) => {
  expect(reachOf(multiaddr(address as string))).toBe(reach)
})

it('hearsay may name this node\'s relay, but not its own port, another peer or a file', () => {
  const own = ['/ip4/10.0.0.2/tcp/1', via(`${V4}/tcp/1`), `${via(`${V4}/tcp/1`)}/webrtc`]
  const addresses = [...own, `${V4}/tcp/1/p2p/${RELAYS[0]}`, '/unix/%2Ftmp%2Fsocket', 'nonsense']
  const bound = bindAddresses({ id: PEER, addresses }, new Set(own))
  expect(bound.map(String)).toEqual(own.slice(1).map(place => `${place}/p2p/${PEER}`))
})

describe('a node\'s own addresses', () => {
  function own (listen, bound, given) {
    const read = places => () => places.map(place => multiaddr(place))
    const addressManager = { getListenAddrs: read(listen), getAddresses: read(given) }
    return new OwnAddresses({ addressManager, transportManager: { getAddrs: read(bound) } } as any)
  }
  const [ANY, LOCAL, PRIVATE] = ['/ip4/0.0.0.0/tcp/1', '/ip4/127.0.0.1/tcp/1', '/ip4/10.0.0.2/tcp/1']

  it('are at fault if the public one is not verified, until it is announced', () => {
    const bound = [LOCAL, `${V4}/tcp/1`]
    expect(own([ANY], bound, [LOCAL]).fault(MACHINE)).toMatch(/93.184.216.34.*addresses.announce/)
    expect(own([ANY], [...bound, PRIVATE], [PRIVATE]).fault(SITE)).toBeUndefined()
    expect(own([ANY], bound, [bound[1]]).fault(INTERNET)).toBeUndefined()
  })

  it('are at fault if they reach less far than the peers are', () => {
    const home = own([ANY], [LOCAL, PRIVATE], [LOCAL, PRIVATE])
    expect([home.fault(SITE), home.fault(INTERNET)]).toEqual([undefined, expect.stringMatching(/private.*relay/)])
    expect(own([LOCAL], [LOCAL], [LOCAL]).fault(SITE)).toContain('this machine')
    expect(own([], [], []).fault(INTERNET)).toBeUndefined()
  })

  it.for([
    [PRIVATE, 'yes'],
    ['/dns4/localhost/tcp/1', 'yes'],
    ['/ip4/127.0.0.9/tcp/1', 'yes'],
    [`${V4}/tcp/1`, 'perhaps'],
    ['/ip4/10.0.0.3/tcp/1', 'no'],
    ['/ip4/127.0.0.1/tcp/2', 'no']
  ])('include %s: %s', ([address, verdict]) => {
    expect(own([ANY], [LOCAL, PRIVATE], [LOCAL, PRIVATE]).leadsHere(multiaddr(address))).toBe(verdict)
  })

  it.for([
    ['/memory/a', '/memory/b'],
    ['/unix/a', '/unix/b'],
    [`/dns4/localhost/tcp/1/p2p/${RELAYS[0]}/p2p-circuit`, '/dns4/localhost/tcp/1'],
    ['/ip4/0.0.0.0/udp/1/quic-v1', LOCAL],
    [PRIVATE, '/dns4/localhost/tcp/1'],
    ['/ip4/127.0.0.2/tcp/1', '/dns4/localhost/tcp/1'],
    [ANY, '/ip6/::1/tcp/1']
  ])('with a listener on %s, do not include %s', ([listener, address]) => {
    expect(own([listener], [listener], [listener]).leadsHere(multiaddr(address))).toBe('no')
  })
})

it('the ids in a seed\'s address may be written as CIDs', () => {
  const through = (relay, peer) => `/ip4/127.0.0.1/tcp/1/p2p/${relay}/p2p-circuit/p2p/${peer}`
  const asCid = id => peerIdFromString(id).toCID().toString()
  expect(readBootstrap(through(asCid(RELAYS[0]), asCid(PEER)))).toBe(through(RELAYS[0], PEER))
})
