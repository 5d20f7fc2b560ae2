import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, it } from 'vitest'
import { nodeCommand } from '../src/agent/command.ts'
import { readSettings } from '../src/agent/config/settings.ts'
import { exposureOf } from '../src/agent/listening.ts'
import { parseQuantity } from '../src/quantities.ts'

const folder = mkdtempSync(join(tmpdir(), 'agent-settings-'))
const [A, B] = ['/ip4/127.0.0.1/tcp/1', '/ip4/127.0.0.1/tcp/2']

function settingsOf (line, { env = {}, file = undefined }: any = {}) {
  const path = join(folder, crypto.randomUUID())
  if (file !== undefined) writeFileSync(path, typeof file === 'string' ? file : JSON.stringify(file))
  const command = nodeCommand().exitOverride().configureOutput({ outputError: () => {} })
  command.parseOptions([...line.split(' ').filter(Boolean), ...file === undefined ? [] : ['--config', path]])
  return readSettings(command, env)
}

afterAll(() => { rmSync(folder, { recursive: true }) })

describe('values with units', () => {
  it.for([
    ['-1.5', -1.5], ['0.30000000000000004', 0.1 + 0.2], ['16Gi', 2 ** 34], ['4G', 4e9], ['100Mbps', 1e8],
    ['1.1 GB', 1.1e9], ['3500m', 3.5], ['2h30m', 9000], ['1,5', NaN], ['5Gb', NaN], ['12 apples', NaN], ['', NaN]
  ])('%s is the quantity %s', ([text, value]) => {
    expect(parseQuantity(text)).toBe(value)
  })

  it.for([
    ['--period 250 --attribute-every 0.5', { period: 250, attributeEvery: 500 }],
    ['--period 1.1s --attribute-every 200ms', { period: 1100, attributeEvery: 200 }],
    ['--smoothing 5m --on-change-timeout 1m30s', { smoothing: 300_000, onChangeTimeout: 90_000 }],
    ['--slices leaf=92.9%,hub=7.1% --margin 2%', { slices: [{ share: 0.929 }, { share: 0.071 }], margin: 0.02 }],
    ['--http 8080', { http: { host: '127.0.0.1', port: 8080 } }],
    ['--http [::1]:0', { http: { host: '::1', port: 0 } }]
  ])('%s is read', ([line, settings]) => {
    expect(settingsOf(`--attribute 1 ${line}`)).toMatchObject(settings)
  })

  it.for([
    ['--attribute memory', 'total-memory'],
    ['--attribute free-disk:', 'free-disk:PATH'],
    ['--attribute 1e999', 'finite'],
    ['--period 5MB', 'a time'],
    ['--attribute-every 0', 'a time'],
    ['--slices leaf=rest,hub=5', '5seats'],
    ['--http :8080', 'a host and a port'],
    ['--http 70000', 'a port'],
    ['--attribute 1 --attribute-command true', 'together'],
    ['--json', 'pass --attribute']
  ])('%s is refused', ([line, message]) => {
    expect(() => settingsOf(line)).toThrow(message)
  })
})

describe('the layers of settings', () => {
  it('put a flag over the environment, that over the file, and that over the defaults', () => {
    const file = { attribute: 1, name: 'file', view: 5, period: '2s', bootstrap: [A], rest: false }
    const env = { P2P_SLICER_NAME: 'env', P2P_SLICER_VIEW: '6', P2P_SLICER_PERIOD: '' }
    expect(settingsOf(`--view 20 --bootstrap ${B}`, { env, file })).toMatchObject({
      attribute: '1', name: 'env', view: 20, period: 2000, bootstrap: [B], rest: false, roster: true
    })
  })

  it('let either kind of attribute beat the other', () => {
    expect(settingsOf('--attribute 3', { file: { attributeCommand: 'nproc' } }).attributeCommand).toBeUndefined()
    const env = { P2P_SLICER_ATTRIBUTE_COMMAND: 'nproc' }
    expect(settingsOf('', { env, file: { attribute: 3 } }).attribute).toBeUndefined()
  })

  it('read lists and switches from the environment, and pass over what Kubernetes puts there', () => {
    const env = {
      P2P_SLICER_BOOTSTRAP: `${A}, ${B}`,
      P2P_SLICER_LABEL: 'gpu=true,room="a, b"',
      P2P_SLICER_RELAY: '1',
      P2P_SLICER_JSON: 'false',
      P2P_SLICER_NO_REST: 'true',
      P2P_SLICER_OLDER_PEERS: 'no',
      P2P_SLICER_PORT: 'tcp://10.0.0.1:4001',
      P2P_SLICER_SEEDS_SERVICE_HOST: '10.0.0.1',
      P2P_SLICER_PORT_4001_TCP_ADDR: '10.0.0.1'
    }
    expect(settingsOf('--attribute 1', { env })).toMatchObject({
      bootstrap: [A, B], label: { gpu: true, room: 'a, b' }, relay: true, json: false, rest: false, olderPeers: false
    })
  })

  it('read labels and slices from a file in either form', () => {
    const [label, slices] = [{ gpu: true, version: '2' }, [{ name: 'leaf' }, { name: 'hub', count: 1 }]]
    const asFlags = { label: ['gpu=true', 'version="2"'], slices: 'leaf=rest,hub=1seat' }
    expect(settingsOf('--attribute 1', { file: asFlags })).toMatchObject({ label, slices })
    const withMark = `\ufeff${JSON.stringify({ labels: label, slices })}`
    expect(settingsOf('--attribute 1', { file: withMark })).toMatchObject({ label, slices })
  })

  it.for([
    [{ file: { 'on-chnage': 'x' } }, /--config .*"on-chnage".* nearest is on-change\./],
    [{ file: '{ "__proto__": 1 }' }, 'no such setting'],
    [{ file: { period: 'soon' } }, '"period": It must be a time'],
    [{ file: { period: [1, 2] } }, 'not a list'],
    [{ file: { key: null } }, '"key": It must be a text'],
    [{ file: { key: true } }, 'not a switch'],
    [{ file: { relay: 'maybe' } }, 'true or false'],
    [{ file: { onChange: 'a', 'on-change': 'b' } }, 'twice'],
    [{ file: '{ "json": true, }' }, 'not JSON'],
    [{ file: '[]' }, 'one JSON object'],
    [{ file: ' '.repeat(70_000) }, 'longer than'],
    [{ env: { P2P_SLICER_BOOTSRAP: A } }, 'nearest is P2P_SLICER_BOOTSTRAP'],
    [{ env: { P2P_SLICER_ALGORITHM: 'best' } }, /P2P_SLICER_ALGORITHM: .*riffle/],
    [{ env: { P2P_SLICER_CONFIG: folder } }, 'cannot use --config']
  ])('refuse mistake %#', ([layers, message]) => {
    expect(() => settingsOf('--attribute 1', layers)).toThrow(message)
  })
})

describe('the warning that anyone can join', () => {
  it.for([
    [{}, false],
    [{ listen: [A, '/ip6/::1/tcp/1/ws'] }, false],
    [{ listen: [A, '/ip4/0.0.0.0/tcp/1'] }, true],
    [{ listen: ['/ip6/::/tcp/1'] }, true],
    [{ listen: [A], announce: ['/dns4/seed.example.org/tcp/443/tls/ws'] }, true],
    [{ listen: ['/ip4/0.0.0.0/tcp/1'], swarmKey: 'swarm.key' }, false]
  ])('for %j is %s', ([addresses, isDue]) => {
    expect(exposureOf(addresses) !== undefined).toBe(isDue)
  })
})
