import { beforeAll, describe, expect, it, vi } from 'vitest'
import { createSimulation } from '../dist/index.js'
import { evenly, run, sorted } from './steps.ts'

const seats = terms => [{ name: 'leaf' }, { name: 'hub', ...terms }]

// The steps share one network, as forming it takes longer than all of them.
describe('a network of 1,400, whose roster has only the highest few', () => {
  let simulation
  const hubs = () => simulation.nodes.filter(({ machine }) => machine.slice.name === 'hub')
  const wrongHubs = () => simulation.nodes.filter(node => node.machine.slice !== simulation.trueSlice(node))
  const written = new Set()
  const rolling = new Set()

  function setSlices (terms) {
    for (const { machine } of simulation.nodes) machine.setSlices(seats(terms))
  }

  beforeAll(() => {
    vi.spyOn(console, 'warn').mockImplementation(() => {})
    simulation = createSimulation({ attributes: evenly(1400), slices: seats({ count: 5 }), latency: 0.1 })
    for (const { id, machine } of simulation.nodes) {
      const send = machine.send.bind(machine)
      machine.send = (to, message) => {
        if (message.notes?.[0]?.id === id && !message.reply) written.add(id)
        if (message.roll) rolling.add(id)
        send(to, message)
      }
    }
    run(simulation, 50)
  })

  it('takes the loss of three of those for no upheaval', () => {
    for (const node of sorted(simulation).slice(-3)) simulation.remove(node, { graceful: true })
    run(simulation, 6)
    expect([wrongHubs().length, rolling.size]).toEqual([0, 0])
  })

  it('fills fifty seats in place of five without all writing', () => {
    written.clear()
    setSlices({ count: 50 })
    run(simulation, 10)
    expect([hubs().length, wrongHubs().length]).toEqual([50, 0])
    expect(written.size).toBeLessThan(200)
  })

  it('gives seats to the few that may take them, however low, and moves them at a drain', () => {
    const eligible = sorted(simulation).filter((_, place) => place % 100 === 0 && place < 900)
    eligible.forEach(({ machine }, i) => { machine.setLabels({ zone: i % 2 }) })
    setSlices({ count: 1, per: 'zone', lead: Infinity })
    run(simulation, 20)
    expect(hubs().map(({ id }) => id).sort()).toEqual(eligible.slice(-2).map(({ id }) => id).sort())
    void eligible.at(-1).slicer.setAvailable(false)
    run(simulation, 3)
    expect(hubs().map(({ id }) => id).sort()).toEqual(eligible.slice(-3, -1).map(({ id }) => id).sort())
  })

  it('puts about half of the total in a slice that asks for that', () => {
    setSlices({ shareOfTotal: 0.5 })
    run(simulation, 3)
    const sum = nodes => nodes.reduce((total, { machine }) => total + machine.key.attribute, 0)
    expect(Math.abs(sum(hubs()) / sum(simulation.nodes) - 0.5)).toBeLessThan(0.04)
    expect(Math.abs(simulation.nodes[0].slicer.total / sum(simulation.nodes) - 1)).toBeLessThan(0.15)
  })
})
