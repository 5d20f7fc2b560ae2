// Takes a node out of service or back in, and waits until the network has followed.
import { setTimeout as sleep } from 'node:timers/promises'
import type { Slice } from '@p2p-slicer/core'
import { REASONS } from '../agent/availability.ts'
import { Failure } from '../exit-codes.ts'
import type { Member } from '../observer/members.ts'
import type { LocalAgent, Status } from './local-agent.ts'

/** Milliseconds between two looks at the members. */
const PAUSE = 200

/** Is told what the wait is for, so that one which runs out can say so. */
export type Awaiting = (what: string) => void

/** @returns what to tell the user */
export async function drain (agent: LocalAgent, awaiting: Awaiting): Promise<string> {
  const before = await agent.status()
  const seats = seatsOf(before)
  // A node that has not joined has no slice, and nothing to pass on.
  const holders = seats === undefined || before.slice === null ? undefined : holdersOf(await agent.members(), seats)
  awaiting('the node is drained, but has not put its role down')
  const status = await agent.setAvailable(false)
  const done = `${nameOf(status)} is drained`
  if (seats === undefined || holders === undefined) return done

  awaiting(`the node is drained, but no other has taken its place in ${seats.name}`)
  for (;; await sleep(PAUSE)) {
    const others = (await agent.members()).filter(({ id }) => id !== status.id)
    const now = holdersOf(others, seats)
    const isFull = now.length >= Math.max(1, holders.length)
    if (isFull && now.every(member => isReady(member, status))) return `${done}. ${describe(now, seats)}`
    const hasCandidate = others.some(({ available, slice }) => available === true && slice.index < seats.index)
    if (!isFull && !hasCandidate) {
      throw new Failure('no-match', `${done}, but no other member is available to take its place in ${seats.name}`)
    }
  }
}

/** @returns what to tell the user */
export async function undrain (agent: LocalAgent, awaiting: Awaiting): Promise<string> {
  const status = await agent.setAvailable(true)
  if (status.reasons.length > 0) {
    const why = status.reasons.map(reason => REASONS[reason]).join(', and ')
    throw new Failure('no-match', `${nameOf(status)} is no longer drained, but is still unavailable, as ${why}`)
  }
  const seats = seatsOf(status)
  awaiting('the node is no longer drained, but it is not available yet, or its role is not being served')
  // A node that is to win a seat says so a moment after it has come back, so the same must be seen twice.
  for (let seen: string | undefined; ; await sleep(PAUSE)) {
    const members = await agent.members()
    const self = members.find(({ id }) => id === status.id)
    const holders = seats === undefined ? [] : holdersOf(members, seats)
    const concerned = self !== undefined && self.slice.name === status.role?.slice ? [self, ...holders] : holders
    const isCalm = self?.available === true && concerned.every(member => isReady(member, status))
    const outcome = `${nameOf(status)} is available${seats === undefined ? '' : `. ${describe(holders, seats)}`}`
    if (isCalm && outcome === seen) return outcome
    seen = isCalm ? outcome : undefined
  }
}

/** The slice of the node's role, or else its own, if that has seats. Nobody moves up into a share. */
function seatsOf ({ role, slice, slices }: Status): Slice | undefined {
  return slices.find(({ name, count }) => name === (role?.slice ?? slice?.name) && count !== undefined)
}

function holdersOf (members: readonly Member[], seats: Slice): Member[] {
  return members.filter(({ slice }) => slice.index === seats.index)
}

/** Where there is no role, nobody serves. */
function isReady ({ serving }: Member, { role }: Status): boolean {
  return role === null || serving === true
}

function describe (holders: readonly Member[], { name }: Slice): string {
  return `The slice ${name} has ${holders.map(nameOf).join(', ') || 'no member'}`
}

function nameOf ({ name, id }: Member | Status): string {
  return name ?? id
}
