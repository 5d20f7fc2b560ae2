// The two programs, set up alike: no holder is displaced, and two failed checks, a second apart, end its role.
import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { addressOf, FLOATING, HOSTS, type Lan, type Process } from './lan.ts'

const CLI = fileURLToPath(new URL('../../../packages/cli/bin/p2p-slicer.js', import.meta.url))

export interface Contender {
  readonly name: string
  /** Resolves once it has started. */
  start (lan: Lan, host: number): Promise<Process>
  setDrained (lan: Lan, host: number, drained: boolean): Promise<void>
}

/** A host's service is broken while this file exists. */
export function sickFile ({ folder }: Lan, host: number): string {
  return join(folder, `sick-${host}`)
}

export const agent: Contender = {
  name: 'p2p-slicer',
  async start (lan, host) {
    writeFileSync(join(lan.folder, 'token'), 'a token')
    writeFileSync(join(lan.folder, `${host}.json`), JSON.stringify({
      'node-name': `host-${host}`,
      attribute: 100 - host,
      slices: 'standby=rest,primary=1seat:lead=inf:quorum=2',
      role: 'primary',
      start: `ip address replace ${FLOATING} dev eth0`,
      stop: `ip address flush dev eth0 to ${FLOATING}`,
      check: `test ! -e ${sickFile(lan, host)}`,
      'check-every': 1,
      listen: '/ip4/0.0.0.0/tcp/4001',
      bootstrap: HOSTS.map(seed => `/ip4/${addressOf(seed)}/tcp/4001`),
      key: `${host}.key`,
      http: 4080,
      'token-file': 'token'
    }))
    return startedBy(lan, host, [process.execPath, CLI, 'node', '--config', `${host}.json`], /member .* joined/)
  },
  async setDrained (lan, host, drained) {
    const command = [process.execPath, CLI, drained ? 'drain' : 'undrain', '--config', `${host}.json`]
    const [code] = await once(lan.spawn(host, command), 'exit')
    if (code !== 0) throw new Error(`${command[2]} ended with code ${code}`)
  }
}

export const keepalived: Contender = {
  name: 'keepalived',
  async start (lan, host) {
    const path = (ending: string): string => join(lan.folder, `${host}.${ending}`)
    writeFileSync(path('drained'), '0\n')
    writeFileSync(path('conf'), `
      global_defs {
        script_user root
      }
      vrrp_script works {
        script "/usr/bin/test ! -e ${sickFile(lan, host)}"
        interval 1
        fall 2
        rise 1
      }
      track_file drained {
        file ${path('drained')}
        weight 0
      }
      vrrp_instance service {
        state BACKUP
        nopreempt
        interface eth0
        virtual_router_id 1
        priority ${100 - host}
        advert_int 1
        virtual_ipaddress {
          ${FLOATING}
        }
        track_script {
          works
        }
        track_file {
          drained
        }
      }\n`)
    const flags = ['--dont-fork', '--log-console', '--no-syslog', '--vrrp', '--use-file', path('conf')]
    const command = ['keepalived', ...flags, '--pid', path('pid'), '--vrrp_pid', path('vrrp')]
    return startedBy(lan, host, command, /Entering BACKUP STATE/)
  },
  async setDrained ({ folder }, host, drained) {
    writeFileSync(join(folder, `${host}.drained`), `${Number(drained)}\n`)
  }
}

export function hasKeepalived (): boolean {
  return spawnSync('keepalived', ['--version']).error === undefined
}

async function startedBy (lan: Lan, host: number, command: string[], sign: RegExp): Promise<Process> {
  return new Promise((resolve, reject) => {
    const child = lan.spawn(host, command, (line) => {
      lan.note(host, line)
      if (sign.test(line)) resolve(child)
    })
    child.once('exit', () => { reject(new Error(`it did not start:\n${lan.timeline.slice(-10).join('\n')}`)) })
  })
}
