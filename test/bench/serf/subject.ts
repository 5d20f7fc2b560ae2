// The slicer that events happen to. It is told when to start, and then each new attribute, and reports its beliefs.
import { once } from 'node:events'
import { isDeepStrictEqual } from 'node:util'
import { type Belief, beliefOf, type MemberInit, startMember } from './member.ts'

const REPORT_INTERVAL = 10

process.send?.({})
const [init] = await once(process, 'message') as [MemberInit]
const member = await startMember(init)
process.on('message', (attribute: number) => { member.services.slicer.setAttribute(attribute) })

let reported: Belief = {}
setInterval(() => {
  const belief = beliefOf(member)
  if (!isDeepStrictEqual(belief, reported)) process.send?.(belief)
  reported = belief
}, REPORT_INTERVAL)

await once(process, 'SIGINT')
await member.stop()
process.exit()
