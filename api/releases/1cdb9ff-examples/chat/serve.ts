import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { build } from 'esbuild'

/** What the page needs to join. */
interface Network {
  bootstrap: string[]
  period: number
}

/**
 * Serves the page on this machine. The server hands out files only: the page chats as a peer of its own.
 *
 * @returns its URL
 */
export async function servePage (port: number, network: () => Network): Promise<string> {
  const entryPoints = [join(import.meta.dirname, 'page.ts')]
  const bundle = await build({ entryPoints, bundle: true, format: 'esm', minify: true, write: false })
  const files = new Map<string | undefined, [type: string, read: () => string]>([
    ['/', ['text/html', () => readFileSync(join(import.meta.dirname, 'page.html'), 'utf8')]],
    ['/page.js', ['text/javascript', () => bundle.outputFiles[0].text]],
    ['/network.json', ['application/json', () => JSON.stringify(network())]]
  ])
  const server = createServer((request, response) => {
    const file = files.get(request.url?.split('?')[0])
    if (file === undefined) response.writeHead(404).end()
    else response.writeHead(200, { 'content-type': `${file[0]}; charset=utf-8` }).end(file[1]())
  })
  await once(server.listen(port, '127.0.0.1'), 'listening')
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`
}
