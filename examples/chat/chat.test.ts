import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'
import { expect, it } from 'vitest'
import { Program } from '../../test/support/program.ts'
import { STOPS_A_HANG } from '../../test/support/until.ts'

const MAIN = 'examples/chat/main.ts'
const folders = process.env.PATH.split(delimiter)
const onPath = folders.flatMap(folder => ['chromium', 'chromium-browser'].map(name => join(folder, name)))
const browser = [process.env.CHROMIUM, ...onPath].find(path => path !== undefined && existsSync(path))

it('separate processes chat through a hub, survive its loss, and show escape codes as text', async (context) => {
  const peer = (nick, bandwidth, ...flags) =>
    new Program(context, [MAIN, 'peer', '--nick', nick, '--bandwidth', bandwidth, '--period', '150', ...flags])
  const ann = peer('ann', '1')
  const [, seed] = await ann.prints(/--bootstrap (\S+)\n/)
  const joiner = (nick, bandwidth) => peer(nick, bandwidth, '--bootstrap', seed)
  const [bob, deputy, hub] = [joiner('bob', '2'), joiner('deputy', '3'), joiner('hub', '4')]
  await hub.prints(/serving as a hub\n$/)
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

it('the demo\'s page is a peer that shows its slice, and shows markup as text', async (context) => {
  if (browser === undefined) console.warn('Skipping the browser test: no chromium on PATH, and CHROMIUM is not set.')
  context.skip(browser === undefined, 'no browser')
  const demo = new Program(context, [MAIN])
  const [url] = await demo.prints(/http:\S+/)
  const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic']
  const running = await chromium.launch({ executablePath: browser, args })
  context.onTestFinished(() => running.close())
  const page = await running.newPage({ viewport: { width: 800, height: 420 } })
  const errors = []
  page.on('pageerror', error => errors.push(error))
  page.setDefaultTimeout(STOPS_A_HANG)
  await page.goto(url)
  await page.locator('#slice', { hasText: 'leaf' }).waitFor()
  await page.locator('#rank', { hasText: 'number 1 from the bottom of 9' }).waitFor()

  const markup = '<img src=x onerror="document.title=1"> <b>bold</b>'
  demo.type(markup)
  await page.locator('#log li', { hasText: markup }).waitFor()
  demo.type('/kill')
  await page.fill('#text', 'ping')
  await page.press('#text', 'Enter')
  await demo.prints(/<web> ping/)
  await page.locator('#log li', { hasText: 'peer-10 pong' }).waitFor()
  await page.locator('#rank', { hasText: 'of 8' }).waitFor()
  expect(await page.locator('#log img, #log bdi *').count()).toBe(0)
  expect(errors).toEqual([])
  await page.screenshot({ path: 'build/chat.png' })
})
