import { describe, expect, it } from 'vitest'
import { MAX_FRAME_BYTES } from '../src/model/limits.ts'
import { makeNote, signedNote, textOf } from '../src/model/note.ts'
import { decode } from '../src/wire/decode.ts'
import { encode } from '../src/wire/encode.ts'
import { Mesh, signatureOf, sizesOf } from './mesh.ts'

const noteOf = (holder, id) => holder.machine.member.roster.register.of(id)

describe('admit', () => {
  const choosy = { admit: id => id !== 'n5' }

  it('keeps a peer out of the count, although others pass its note on', async () => {
    const mesh = await Mesh.of(8)
    const others = [...mesh.nodes]
    const node = mesh.add(8, choosy)
    await mesh.run(30)
    expect([node.networkSize, node.quantile(6 / 8), sizesOf(others)]).toEqual([8, 6, [9]])
  })

  it('that differs between nodes does not keep them listing their notes', async () => {
    const mesh = await Mesh.of(8)
    mesh.add(8, choosy)
    await mesh.run(200)
    mesh.record = true
    await mesh.run(600)
    const requests = mesh.messages('roster').filter(({ from, reply }) => from === 'n8' && !reply)
    const heartbeats = requests.filter(({ id }) => id !== 0)
    expect(heartbeats.length).toBeGreaterThan(100)
    expect(requests.filter(({ inventory }) => inventory).length).toBeLessThan(heartbeats.length / 8)
  })
})

describe('a link that passes on a note', () => {
  /** Its transport offers the note to one neighbour, and adds it to the page that is then asked for. */
  async function passOn (change, signer) {
    const mesh = new Mesh({ slices: 3 })
    for (let i = 0; i < 6; i++) mesh.addSigning(i)
    await mesh.run(30)
    const [liar, victim] = mesh.nodes
    const statement = { ...noteOf(liar, 'n2'), version: 1000, ...change }
    const note = makeNote(statement, signatureOf(signer, signedNote('default', textOf(statement))))
    const news = { channel: 'roster', revision: 3, reply: false, id: 0, link: 0, scope: 2 }
    const receiver = mesh.receivers.get(liar.id)
    const receive = (from, channel, bytes, inbound) => {
      if (!decode(from, channel, bytes).message.wants?.includes(note.mark)) {
        return receiver.receive(from, channel, bytes, inbound)
      }
      mesh.receivers.get(from).receive(liar.id, channel, encode(mesh.setup, { ...news, reply: true, notes: [note] }))
    }
    mesh.receivers.set(liar.id, { receive })
    const changes = mesh.changes()
    mesh.inject(liar.id, victim, { ...news, marks: [note.mark] })
    await mesh.run(0.06)
    const taken = noteOf(victim, statement.id)?.mark === note.mark
    const linked = victim.machine.membership.links.has(liar.id)
    await mesh.run(30)
    return { taken, linked, changes: mesh.changes() - changes, sizes: sizesOf(mesh.nodes) }
  }

  it('is believed if the author has signed it', async () => {
    expect(await passOn({ attribute: 99 }, 'n2')).toMatchObject({ taken: true, linked: true })
  })

  it.for([
    ['another\'s attribute', { attribute: 99 }], ['another\'s farewell', { gone: true }], ['a member', { id: 'ghost' }]
  ])('is dropped, and changes nothing, if it has made up %s', async ([, change]) => {
    expect(await passOn(change, 'n0')).toEqual({ taken: false, linked: false, changes: 0, sizes: [6] })
  })
})

it('the largest notes reach a newcomer in pages that fit a frame', async () => {
  const mesh = new Mesh()
  const addresses = Array.from({ length: 4 }, (_, i) => String(i).repeat(320))
  const labels = { a: 'x'.repeat(125), b: 'y'.repeat(125) }
  const sign = () => new Uint8Array(1200)
  const members = 30
  mesh.add(0)
  for (let i = 1; i < members; i++) {
    const id = `m${i}`.padEnd(128, '-')
    mesh.add(i, { id, labels, transport: { ...mesh.transport(id), addresses: () => addresses, sign } })
  }
  await mesh.run(30)
  mesh.record = true
  const newcomer = mesh.add(-1)
  await mesh.run(5)
  expect([newcomer.networkSize, noteOf(newcomer, mesh.nodes[1].id).labels]).toEqual([members + 1, labels])
  const longest = Math.max(...mesh.sent.map(({ bytes }) => bytes.length))
  expect([longest > MAX_FRAME_BYTES / 2, longest <= MAX_FRAME_BYTES]).toEqual([true, true])
  const offeredAgain = mesh.messages('roster').filter(({ notes, marks }) => notes && marks)
  expect(offeredAgain).not.toEqual([])
})

it('a member that is no longer admitted is no longer counted', async () => {
  const mesh = await Mesh.of(20)
  const refused = new Set()
  // Only one node changes its mind, about one that it has no link to, so nobody raises a doubt.
  const doubter = mesh.add(30, { admit: id => !refused.has(id) })
  await mesh.run(30)
  expect(doubter.networkSize).toBe(21)
  refused.add(mesh.nodes.find(({ id }) => !doubter.machine.membership.links.has(id)).id)
  await mesh.run(5)
  expect([doubter.networkSize, mesh.nodes[19].networkSize]).toEqual([20, 21])
})

it('a node whose transport fails to sign is still counted, by riffle', async () => {
  const mesh = await Mesh.of(5)
  const sign = () => { throw new Error('the key is locked') }
  const node = mesh.add(9, { id: 'locked', transport: { ...mesh.transport('locked'), sign } })
  await mesh.run(80)
  expect([mesh.misplaced(), mesh.nodes[0].networkSize]).toEqual([[], 6])
  expect(node.warnings).toMatchObject([{ code: 'signing-failed' }])
})
