import { carrierOf, HOLDER, NARROW, REVISION } from '@p2p-slicer/core/internal/simulator'
import { createSimulation, simulate } from '@p2p-slicer/sim'
import { describe, expect, it } from 'vitest'
import { attackRoster } from '../../../test/bench/sim/roster-attack.ts'
import { attackSeats, SEATS, SPELL, TIMEOUT } from '../../../test/bench/sim/seat-attack.ts'
import { decode } from '../../core/dist/wire/decode.js'
import { encode } from '../../core/dist/wire/encode.js'
import { run, sum } from './steps.ts'

const mean = (rounds, measure) => sum(rounds, measure) / rounds.length
const honest = simulation => simulation.nodes.filter(({ liar }) => liar === undefined)
const oneAmong = nodes => ({ nodes, liars: 1 / nodes, forgery: 'all' as const, roster: false })

/** An honest node in the lowest place shifts the mean rank by half a place. */
const weight = rounds => 2 * rounds[0].nodes * mean(rounds, 'rankError')

const ON_ROSTER = [
  'doubts', 'scatter', 'gag', 'needle', 'withhold', 'stall', 'replay', 'flood', 'flicker', 'equivocate', 'rolls',
  'scopes', 'drift', 'older'
]

/** Collects what the honest nodes receive from the liar. */
function overhear (simulation) {
  const { id } = simulation.nodes.find(({ liar }) => liar !== undefined)
  const heard = []
  for (const { machine } of honest(simulation)) {
    const receive = machine.receive.bind(machine)
    machine.receive = (from, message, ...rest) => {
      if (from === id) heard.push(message)
      receive(from, message, ...rest)
    }
  }
  return { id, heard }
}

const overWire = (id, message) =>
  decode(id, carrierOf(message), encode({ algorithm: 1, slices: 10, partition: 0 }, message)).message

describe('one liar against the roster', () => {
  const attacks = ['all', ...ON_ROSTER].flatMap(forgery => [{ forgery, greed: 1 }, { forgery, greed: 20 }])

  it.for(attacks)('weighs at most two, and makes no founder give up a live node, with %j', (attack) => {
    const { weight, misledFounders, offRoster, bytes } = attackRoster({ nodes: 20, ...attack }, 50)
    expect(weight).toBeLessThanOrEqual(2)
    expect(misledFounders).toBe(0)
    expect(offRoster).toBeLessThan(0.02)
    expect(bytes).toBeLessThan(2000)
  })

  it('that poses as an older node brings back riffle, unless olderPeers is false', () => {
    const { offRoster, weight } = attackRoster({ nodes: 20, forgery: 'older', olderPeers: true }, 50)
    expect(offRoster).toBeGreaterThan(0.95)
    expect(weight).toBeGreaterThan(2)
  })

  it('cannot keep a network that overflows its first notes from a whole roster', () => {
    const { rounds } = simulate({ nodes: 100, liars: 0.01, forgery: 'sleep', greed: 20, rounds: 30 })
    expect(rounds.at(-1)).toMatchObject({ misplaced: 0, awake: 0 })
  })

  const notesIn = heard => heard.flatMap(({ notes = [] }) => notes)
  const doubts = (heard, id) => heard.some(({ doubts }) => doubts?.some(({ accuser }) => accuser === id))
  const withholds = heard => heard.some(({ marks }) => marks?.length > 0)
    && !heard.some(({ reply, notes }) => reply && notes?.length > 0)
  const versionsIn = notes => new Set(notes.map(({ version }) => version)).size
  const ownNotes = (heard, id) => notesIn(heard).filter(note => note.id === id)
  const SIGNS = {
    doubts,
    scatter: doubts,
    gag: heard => heard.some(({ doubts }) => doubts?.length > 8),
    needle: doubts,
    withhold: withholds,
    stall: (heard, id) => doubts(heard, id) && withholds(heard),
    replay: (heard, _, gone) => notesIn(heard).filter(note => note.id === gone && !note.gone).length > 20,
    flood: (heard, id) => versionsIn(ownNotes(heard, id)) > 100,
    flicker: (heard, id) => versionsIn(ownNotes(heard, id).filter(({ gone }) => gone)) > 5,
    equivocate: (heard, id) =>
      new Set(ownNotes(heard, id).map(({ mark }) => mark)).size > 1.5 * versionsIn(ownNotes(heard, id)),
    rolls: heard => heard.filter(({ roll }) => roll).length > 100,
    scopes: heard => heard.some(({ scope }) => scope === NARROW),
    drift: heard => heard.some(({ drift }) => drift > 1e8),
    older: heard => heard.some(({ older }) => older > 0) && heard.some(({ revision }) => revision < REVISION)
  }

  it.for(ON_ROSTER)('does attack, in frames that the wire accepts, with %s', (forgery) => {
    const simulation = createSimulation({ nodes: 8, liars: 1 / 8, forgery, greed: 3, latency: 0.1, olderPeers: false })
    const { id, heard } = overhear(simulation)
    const [leaver] = honest(simulation)
    run(simulation, 15)
    simulation.remove(leaver)
    run(simulation, 30)
    expect(SIGNS[forgery](heard.map(message => overWire(id, message)), id, leaver.id)).toBe(true)
  })
})

describe('one liar against seats', () => {
  it('that stands from the lowest place unseats nobody, and keeps a vacant seat only for the delay', async () => {
    const harm = await attackSeats({ terms: { lead: 0.1, delay: 10_000 }, forgery: 'stand' })
    expect(harm).toMatchObject({ displaced: 0, lostInTheEnd: 0, mostTasks: SEATS })
    expect(harm.seated).toBeGreaterThanOrEqual(9)
    expect(harm.seated).toBeLessThanOrEqual(13)
  })

  it('that stands with a false attribute gets past any lead, and takes only one seat', async () => {
    const oneSeat = { displaced: 1, lostInTheEnd: 1, seated: SPELL }
    expect(await attackSeats({ terms: {}, boasts: true })).toMatchObject(oneSeat)
    expect(await attackSeats({ terms: { lead: Infinity }, boasts: true, forgery: 'stand' })).toMatchObject(oneSeat)
  })

  it('that says it is at work holds a successor up until the timeout, and is named', async () => {
    const { longestWait, named, ...rest } = await attackSeats({ terms: {}, forgery: 'linger' })
    expect(Math.abs(longestWait - TIMEOUT)).toBeLessThanOrEqual(2)
    expect(named).toBeGreaterThan(0)
    expect(rest).toMatchObject({ lostInTheEnd: 0, mostTasks: SEATS })
  })

  it('that takes a seat and never serves keeps the last holder at work until the timeout', async () => {
    const attack = { terms: {}, forgery: 'linger', boasts: true, handOver: 'start-first' }
    const { longestOverrun } = await attackSeats(attack)
    expect(Math.abs(longestOverrun - TIMEOUT)).toBeLessThanOrEqual(2)
  })

  it.for([
    ['stand', { post: '1' }], ['linger', { working: ['1'] }]
  ])('sends a note that the wire accepts, with %s', async ([forgery, stance]) => {
    const slices = [{}, { count: 1, lead: 0.1 }]
    const simulation = createSimulation({ nodes: 8, liars: 1 / 8, forgery, slices, latency: 0.1 })
    const { id, heard } = overhear(simulation)
    simulation.nodes.find(node => node.id === id).slicer.setAttribute(-1)
    for (const { slicer } of honest(simulation)) slicer.whileIn('top', () => {})
    await simulation.run(15)
    const notes = heard.flatMap(message => overWire(id, message).notes ?? [])
    expect(notes.filter(note => note.id === id).sort((a, b) => b.version - a.version)[0].stance).toMatchObject(stance)
  })
})

describe('one liar against riffle', () => {
  it.for([
    { forgery: 'all' },
    { forgery: 'all', aim: 'high' },
    { forgery: 'all', aim: 'boundary' },
    { forgery: 'census' },
    { forgery: 'subtle' },
    { forgery: 'sleep', aim: 'high' }
  ])('among 20 weighs more than one node and at most five, early and late, with %j', (attack) => {
    const { rounds } = simulate({ ...oneAmong(20), rounds: 240, ...attack })
    expect(weight(rounds.slice(40))).toBeGreaterThan(1)
    expect(weight(rounds.slice(40, 140))).toBeLessThanOrEqual(5)
    expect(weight(rounds.slice(140))).toBeLessThanOrEqual(5)
  })

  it.for([50, 200])('among %d weighs at most five', (nodes) => {
    expect(weight(simulate({ ...oneAmong(nodes), rounds: 80 }).rounds.slice(40))).toBeLessThanOrEqual(5)
  })

  it.for(['all', 'subtle'])('among 200 weighs at most five with %s, though many hold a link to it', (forgery) => {
    const simulation = createSimulation({ ...oneAmong(200), forgery, seed: 3 })
    const { id } = simulation.nodes.find(({ liar }) => liar !== undefined)
    run(simulation, 40)
    const holders = simulation.nodes.filter(({ machine }) => machine.membership.links.get(id)?.role === HOLDER)
    expect(holders.length).toBeGreaterThanOrEqual(8)
    expect(weight(run(simulation, 100))).toBeLessThanOrEqual(5)
  })

  it('cannot lull nodes into resting', () => {
    const { rounds } = simulate({ ...oneAmong(50), forgery: 'sleep', aim: 'high', seed: 5, rounds: 100 })
    expect(mean(rounds, 'awake')).toBe(49)
    expect(weight(rounds.slice(40))).toBeLessThanOrEqual(5)
  })

  it('cannot make its neighbours fall back on forged samples', () => {
    const { rounds } = simulate({ ...oneAmong(200), forgery: 'samples', seed: 3, rounds: 170 })
    expect(mean(rounds, 'fallback')).toBe(0)
  })

  it('cannot make a small network fall back on forged samples', () => {
    const rounds = simulate({ ...oneAmong(20), forgery: 'samples', rounds: 160 }).rounds.slice(40)
    expect([mean(rounds, 'fallback'), mean(rounds, 'misplaced')]).toEqual([0, 0])
  })

  it.for(['all', 'sleep'])('cannot halve or double the size of a small network, with %s', (forgery) => {
    const simulation = createSimulation({ ...oneAmong(30), forgery })
    run(simulation, 70)
    const sizes = honest(simulation).map(({ slicer }) => slicer.networkSize)
    expect(Math.min(...sizes)).toBeGreaterThan(15)
    expect(Math.max(...sizes)).toBeLessThan(60)
  })

  it('that calls fifty peers a round is noticed, and weighs less than a tenth of fifty liars', () => {
    const { rounds } = simulate({ ...oneAmong(150), greed: 50, rounds: 80 })
    expect(weight(rounds.slice(60))).toBeLessThan(weight(rounds.slice(15, 20)) / 2)
    expect(weight(rounds.slice(60))).toBeLessThan(50 * 5 / 10)
  })

  it.for(['all', 'census', 'sleep'])('sends only what the wire accepts, with %s', (forgery) => {
    const simulation = createSimulation({ ...oneAmong(8), forgery, greed: 3 })
    const { id, heard } = overhear(simulation)
    run(simulation, 45)
    expect(heard.length).toBeGreaterThan(20)
    for (const message of heard) expect(overWire(id, message).state?.hand).toEqual(message.state?.hand)
  })
})

it('a node that has fallen back says so in its confidence, and recovers when the liars have gone', () => {
  const simulation = createSimulation({ nodes: 60, liars: 0.2, roster: false })
  run(simulation, 100)
  const fallen = honest(simulation).filter(({ slicer }) => slicer.fallback)
  expect(fallen.length).toBeGreaterThan(10)
  expect(Math.max(...fallen.map(({ slicer }) => slicer.confidence))).toBeLessThanOrEqual(0.5)

  for (const node of simulation.nodes) if (node.liar !== undefined) simulation.remove(node)
  const { fallback, misplaced, confident } = run(simulation, 200).at(-1)
  expect([fallback, misplaced, confident]).toEqual([0, 0, 48])
})

it.for([{ greed: 0 }, { greed: 1.5 }, { aim: 'sideways' }, { forgery: 'none' }])('%j is refused', (options) => {
  expect(() => createSimulation(options)).toThrow(`${Object.keys(options)[0]} must be`)
})
