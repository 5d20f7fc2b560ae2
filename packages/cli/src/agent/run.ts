// The agent's life, from its settings to its farewell.
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { DataFolder } from '../data-folder.ts'
import { outputLost } from '../output.ts'
import { LOOPBACK, type TcpNode } from '../tcp-node.ts'
import { AvailableCommand } from './available-command.ts'
import type { Settings } from './config/flags.ts'
import { Controls } from './controls.ts'
import { hangups } from './hangups.ts'
import { createHost } from './host.ts'
import { type Api, serveApi } from './http/server.ts'
import { checkListen, exposureOf, startListening } from './listening.ts'
import { Log } from './log.ts'
import { reportMembers } from './member-log.ts'
import { ChangeHook } from './on-change.ts'
import { prepare } from './reloadable.ts'
import { reportEvents, reportStatus } from './reports.ts'
import { FloatingAddresses } from './role/floating-addresses.ts'
import { CommandRole } from './role/role.ts'

/** Milliseconds that the farewell waits for `--on-change` to end. A slow command must not hold up the next node. */
const HEAD_START = 1000

/** Runs until the signal aborts. `readSettings` is called again at each SIGHUP. */
export async function runAgent (readSettings: () => Settings, signal: AbortSignal): Promise<void> {
  hangups.listen()
  const settings = readSettings()
  checkListen(settings)
  const log = new Log(settings.json === true)
  const first = await prepare(settings, signal).catch((error: unknown) => { if (!signal.aborted) throw error })
  if (first === undefined) return

  // Loaded late, as a node without HTTP need not pay for it.
  const metrics = settings.http && await import('./metrics.ts')
  const datastore = settings.data === undefined ? undefined : await openData(settings.data, log)
  let api: Api | undefined
  try {
    const floating = new FloatingAddresses()
    const announceFilter = settings.announce === undefined ? floating.without.bind(floating) : undefined
    const parts = { datastore, metrics: metrics?.hostMetrics(), announceFilter }
    const node = await createHost(settings, first.attribute, parts)
    const controls = new Controls(node.services.slicer, log, first)
    const { availability } = controls
    const current = (): Settings => controls.settings
    const role = first.role === undefined
      ? undefined
      : new CommandRole(first.role, { node, log, availability, floating, settings: current })
    // Before the node joins, so that a port that is taken does not disturb the network.
    if (settings.http !== undefined && metrics !== undefined) {
      const served = { node, log, controls, role, leaving: signal, scrape: metrics.agentMetrics(node, log, role) }
      api = await serveApi(settings.http, settings.httpName ?? [], served)
    }
    const availableCommand = new AvailableCommand(availability, current, signal)
    await availableCommand.runOnce()
    await startListening(node, settings)
    greet(node, log, settings, api?.url)
    reportEvents(node.services.slicer, log, settings.swarmKey !== undefined)
    reportMembers(node, log, settings, signal)
    const endReports = reportStatus(node, log, settings.period)
    const hook = hookOf(node, log, settings)
    controls.start()
    role?.begin()
    void availableCommand.repeat()
    hangups.handleBy(async () => controls.reload(readSettings, signal))

    if (!signal.aborted) await once(signal, 'abort')
    controls.stop()
    endReports()
    await leave(node, hook)
    await role?.end()
    log.event('stopped', {}, 'stopped')
  } finally {
    api?.close()
    await datastore?.close()
  }
  if (outputLost.aborted) throw new Error('the node has left the network, because its log can no longer be written')
}

async function openData (folder: string, log: Log): Promise<DataFolder> {
  return DataFolder.open(folder, {
    failed: (message) => { log.warn('data-failed', message) },
    recovered: (message) => { log.recovered('data-failed', message) }
  })
}

function greet (node: TcpNode, log: Log, settings: Settings, http: string | undefined): void {
  const multiaddrs = node.getMultiaddrs().map(String)
  const where = multiaddrs.length > 0 ? multiaddrs : settings.listen ?? [LOOPBACK]
  log.event('listening', { id: node.peerId.toString(), multiaddrs, http }, `listening on ${where.join(' and ')}`)
  if (http !== undefined) log.text(`serving HTTP at ${http}`)
  const exposure = exposureOf(settings)
  if (exposure !== undefined) log.warn('open-network', exposure)
}

function hookOf (node: TcpNode, log: Log, { onChange: command, onChangeTimeout }: Settings): ChangeHook | undefined {
  if (command === undefined) return undefined
  const failed = (message: string): void => { log.warn('on-change-failed', message) }
  const print = async (piece: Buffer): Promise<void> => log.commandOutput(piece)
  const hook = new ChangeHook({ command, timeout: onChangeTimeout, id: node.peerId.toString(), print, failed })
  node.services.slicer.onSliceChange(({ slice, rank }) => { hook.tell(slice.name, rank) })
  return hook
}

async function leave (node: TcpNode, hook: ChangeHook | undefined): Promise<void> {
  const putDown = hook?.finish()
  await Promise.race([putDown, sleep(HEAD_START, undefined, { ref: false })])
  await Promise.all([node.stop(), putDown])
}
