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

/** Runs the chat, and opens the page that it serves. */
async function openPage (context, args) {
  if (browser === undefined) console.warn('Skipping the browser test: no chromium on PATH, and CHROMIUM is not set.')
  context.skip(browser === undefined, 'no browser')
  const program = new Program(context, [MAIN, ...args])
  const quiet = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic']
  const running = await chromium.launch({ executablePath: browser, args: quiet })
  context.onTestFinished(() => running.close())
  const page = await running.newPage({ viewport: { width: 800, height: 420 } })
  const errors = []
  page.on('pageerror', error => errors.push(error))
  page.setDefaultTimeout(STOPS_A_HANG)
  await page.goto((await program.prints(/(http:\S+)\s/))[1])
  const shows = (selector, hasText) => page.locator(selector, { hasText }).waitFor()
  const say = async (text) => {
    await page.fill('#text', text)
    await page.press('#text', 'Enter')
  }
  return { program, page, errors, shows, say }
}

const ANN = ['peer', '--nick', 'ann', '--bandwidth', '100', '--web', '0']

it.for(['SIGTERM', 'SIGKILL'])('a tab stays with its stand-in when its only hub gets %s', async (signal, context) => {
  const { program: ann, page, errors, shows, say } = await openPage(context, ANN)
  await shows('#status', /^attached to 1 hub$/)
  const [, seed] = await ann.prints(/--bootstrap (\S+)\n/)
  const bob = new Program(context, [MAIN, 'peer', '--nick', 'bob', '--bandwidth', '5', '--bootstrap', seed])
  await shows('#status', 'attached to 1 hub and 1 stand-in')
  const statuses = await page.locator('#status').evaluateHandle((status) => {
    const seen = []
    const note = records => seen.push(...records.map(({ addedNodes }) => addedNodes[0].textContent))
    new MutationObserver(note).observe(status, { childList: true })
    return seen
  })

  ann.child.kill(signal)
  await ann.closed
  await say('still there?')
  await bob.prints(/<web> still there\?/)
  await bob.prints(/serving as a hub/)
  await shows('#size', 'one of 2 peers')
  await shows('#status', /^attached to 1 hub$/)
  bob.type('yes')
  await shows('#log li', 'bob yes')
  expect(await statuses.jsonValue()).toContain('attached to 1 hub')
  expect(await statuses.jsonValue()).not.toContain('looking for a hub')
  expect(errors).toEqual([])
})

it('a tab shows that its hub is frozen, and that a line is not delivered until it thaws', async (context) => {
  const { program: ann, page, errors, shows, say } = await openPage(context, [...ANN, '--period', '150'])
  await shows('#status', 'attached to 1 hub')
  ann.child.kill('SIGSTOP')
  await say('anybody?')
  await shows('#status', 'looking for a hub')
  await shows('#size', 'no other peer in sight')
  expect(await page.textContent('#slice')).toBe('leaf')
  expect(await page.textContent('#log li')).toContain('not delivered yet')

  ann.child.kill('SIGCONT')
  await ann.prints(/<web> anybody\?/)
  await shows('#log li', /^web anybody\?$/)
  expect(errors).toEqual([])
})

it('the demo\'s page is a peer, shows markup as text, and keeps a reader\'s place and name', async (context) => {
  const { program: demo, page, errors, shows, say } = await openPage(context, [])
  await shows('#slice', 'leaf')
  await shows('#size', 'one of 9 peers')
  await page.locator('#doubt').waitFor({ state: 'hidden' })

  const markup = '<img src=x onerror="document.title=1"> <b>bold</b>'
  demo.type(markup)
  await shows('#log li', markup)
  demo.type('/kill')
  await page.fill('#nick', 'cat')
  await say('   ')
  expect(await page.locator('#log li').count()).toBe(1)
  await say('ping')
  await demo.prints(/<cat> ping/)
  await shows('#log li', 'peer-10 pong')
  await shows('#size', 'one of 8 peers')
  expect(await page.locator('#log img, #log bdi *').count()).toBe(0)

  const log = page.locator('#log')
  for (let line = 1; line <= 30; line++) demo.type(`line ${line}`)
  await shows('#log li', 'line 30')
  await page.setViewportSize({ width: 390, height: 300 })
  demo.type('in less room')
  await shows('#log li', 'in less room')
  expect(await log.evaluate(list => list.scrollHeight - list.scrollTop - list.clientHeight)).toBeLessThan(2)
  await log.evaluate((list) => { list.scrollTop = 0 })
  demo.type('one more')
  await shows('#log li', 'one more')
  expect(await log.evaluate(list => list.scrollTop)).toBe(0)

  await page.reload()
  await shows('#log li', 'one more')
  expect(await page.inputValue('#nick')).toBe('cat')
  expect(errors).toEqual([])
})
