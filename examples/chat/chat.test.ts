import { expect, it } from 'vitest'
import { Program } from '../../test/support/program.ts'

const MAIN = 'examples/chat/main.ts'

it('separate processes chat through a hub, survive its loss, and show escape codes as text', async (context) => {
  const peer = (nick, bandwidth, ...flags) =>
    new Program(context, [MAIN, 'peer', '--nick', nick, '--bandwidth', bandwidth, '--period', '150', ...flags])
  const ann = peer('ann', '1')
  const [, seed] = await ann.prints(/--bootstrap (\S+)\n/)
  ann.type('   ')
  ann.type('anybody?')
  await ann.prints(/<ann> anybody\?\n\* not delivered yet/)
  expect(ann.stdout.match(/<ann>|not sent/g)).toHaveLength(1)

  const joiner = (nick, bandwidth) => peer(nick, bandwidth, '--bootstrap', seed)
  const [bob, deputy, hub] = [joiner('bob', '2'), joiner('deputy', '3'), joiner('hub', '4')]
  await hub.prints(/serving as a hub\n(<.*\n)*$/)
  await hub.prints(/<ann> anybody/)
  ann.type('hello \x1b[2J')
  await Promise.all([bob, deputy, hub].map(program => program.prints(/<ann> hello \\u001b\[2J\n/)))

  hub.child.kill('SIGKILL')
  await hub.closed
  bob.type('still there?')
  await ann.prints(/<bob> still there\?/)
  await deputy.prints(/serving as a hub\n(<.*\n)*$/)
  expect(ann.stdout.match(/still there/g)).toHaveLength(1)
  expect(bob.stdout).not.toContain('\x1b')
})
