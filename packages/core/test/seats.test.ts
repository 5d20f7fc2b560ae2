import { describe, expect, it } from 'vitest'
import { claimText, makeClaim } from '../src/model/claim.ts'
import { decode } from '../src/wire/decode.ts'
import { Mesh, signatureOf } from './mesh.ts'

const SLICES = [{ name: 'leaf' }, { name: 'hub', count: 3 }]
const hubs = mesh => mesh.nodes.filter(({ slice }) => slice?.name === 'hub').map(({ id }) => id)
const sentBy = mesh => mesh.sent.filter(({ channel }) => channel === 'riffle')
  .map(({ from, bytes }) => decode(from, 'riffle', bytes).message)

async function signing (count, roster = false) {
  const mesh = new Mesh({ slices: SLICES, roster })
  for (let i = 0; i < count; i++) mesh.addSigning(i)
  mesh.record = true
  await mesh.run(50)
  expect(hubs(mesh)).toEqual(['n9', 'n10', 'n11'])
  return mesh
}

/** A claim in the name of `id`, signed with the key of `signer`. */
function claimBy (signer, id, epoch, attribute) {
  const peer = { id, addresses: [id] }
  return makeClaim(peer, attribute, signatureOf(signer, claimText('default', epoch, { ...peer, attribute })))
}

/** Hands every node those claims in each round, each time from a peer that has not been caught yet. */
async function flood (mesh, claimsFor, rounds = 45) {
  for (let round = 0; round < rounds; round++) {
    const { epoch } = sentBy({ sent: mesh.sent.slice(-20) }).at(-1)
    const nothing = { revision: 2, reply: true, id: 0, link: 0, epoch, attribute: 0 }
    const best = { epoch, claims: claimsFor(epoch) }
    const from = `accomplice${mesh.random()}`
    for (const node of mesh.nodes) mesh.inject(from, node, { channel: 'riffle', ...nothing, best })
    await mesh.run(1)
  }
}

describe('without a roster, one identity', () => {
  it('takes one seat, however many claims it signs', async () => {
    const mesh = await signing(12)
    await flood(mesh, epoch => [100, 200, 300].map(attribute => claimBy('mallory', 'mallory', epoch, attribute)))
    expect(hubs(mesh)).toEqual(['n10', 'n11'])
  })

  it('seats no invented peer, and unseats nobody by speaking for it', async () => {
    const mesh = await signing(12)
    const changes = mesh.changes()
    await flood(mesh, epoch => [claimBy('mallory', `ghost${mesh.random()}`, epoch, 100)], 25)
    await flood(mesh, epoch => [claimBy('mallory', 'n11', epoch, -1), claimBy('mallory', 'n0', epoch, 100)], 25)
    expect([hubs(mesh), mesh.changes()]).toEqual([['n9', 'n10', 'n11'], changes])
    expect(mesh.nodes[5].stats.refused).toBeGreaterThan(40)
  })

  it('keeps no dead peer seated by repeating its claims', async () => {
    const mesh = await signing(12)
    const genuine = sentBy(mesh).flatMap(({ best }) => best?.claims ?? []).findLast(({ id }) => id === 'n11')
    mesh.remove(mesh.nodes[11])
    await flood(mesh, () => [genuine])
    expect(hubs(mesh)).toEqual(['n8', 'n9', 'n10'])
  })
})

it('a node that cannot sign is warned', async () => {
  const mesh = await Mesh.of(3, { slices: SLICES })
  const sign = () => { throw new Error('the key is locked') }
  const node = mesh.add(9, { id: 'mute', transport: { ...mesh.transport('mute'), sign } })
  await mesh.run(10)
  expect(node.warnings).toMatchObject([{ code: 'signing-failed', message: expect.stringContaining('key is locked') }])
})

it.for([
  true, false
])('an observer learns the slices, finds the hubs, and is warned of by nobody, with roster: %s', async (roster) => {
  const mesh = await signing(12, roster)
  mesh.nodes[11].setLabels({ zone: '<b>é</b>', memory: 64 })
  const observer = mesh.add(undefined, { observer: true, slices: undefined })
  await mesh.await(observer.whenReady(), 15)
  const found = await mesh.await(observer.findPeers({ slice: 'hub', order: 'best', count: 5 }))
  expect(found.map(({ id }) => id)).toEqual(['n11', 'n10', 'n9'])
  expect(found[0]).toMatchObject({ labels: { zone: '<b>é</b>', memory: 64 }, slice: { name: 'hub', count: 3 } })
  expect([observer.rankOf(5), observer.rankOf(5.5), observer.rankOf(-1)]).toEqual([6 / 12, 7 / 13, 1 / 13])
  expect(mesh.nodes.flatMap(({ warnings }) => warnings)).toEqual([])
})

it('nodes with different slices are one network, say so once, and tell their listeners of new slices', async () => {
  const mesh = await Mesh.of(5, { slices: 3 })
  const odd = mesh.add(5, { slices: 2 })
  await mesh.run(50)
  expect(mesh.nodes.map(({ networkSize }) => networkSize)).toEqual([6, 6, 6, 6, 6, 6])
  const message = expect.stringContaining('its partition has 3 slices and ours has 2')
  expect(odd.warnings).toEqual([{ code: 'peer-mismatch', message }])
  odd.setSlices(3)
  await mesh.run(0)
  expect(odd.changes.at(-1)).toMatchObject({ slice: odd.slices[2], previous: { index: 1 } })
  const changes = mesh.changes()
  odd.setSlices(3)
  await mesh.run(5)
  expect([mesh.changes(), mesh.misplaced()]).toEqual([changes, []])
})
