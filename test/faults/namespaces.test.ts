import { execFileSync, spawnSync } from 'node:child_process'
import { it } from 'vitest'
import { CLI, Program } from '../support/program.ts'
import { until } from '../support/until.ts'

const HOSTS = 4
const space = name => `slicer-${process.pid}-${name}`
const ip = line => execFileSync('ip', line.split(' '), { stdio: 'pipe' })
const filter = (host, rule) => execFileSync('ip', ['netns', 'exec', space(host), 'nft', '-f', '-'], {
  input: `flush ruleset\ntable ip faults { chain input { type filter hook input priority 0; ${rule}; }; }\n`
})

function obstacle () {
  if (process.getuid?.() !== 0) return 'it needs root'
  if (spawnSync('nft', ['--version']).error || spawnSync('ip', ['-V']).error) return 'it needs nftables and iproute2'
  if (spawnSync('ip', ['netns', 'add', space('probe')]).status !== 0) return 'network namespaces are not allowed here'
  ip(`netns del ${space('probe')}`)
  return undefined
}

it('processes in network namespaces ride out packet loss and a partition', async (context) => {
  const why = obstacle()
  if (why !== undefined) console.warn(`Skipping the network namespace test: ${why}.`)
  context.skip(why !== undefined, why)

  // The bridge has a namespace too, so nothing here touches the machine's own network.
  const hosts = Array.from({ length: HOSTS }, (_, i) => i + 1)
  for (const name of ['switch', ...hosts]) {
    ip(`netns add ${space(name)}`)
    context.onTestFinished(() => { ip(`netns del ${space(name)}`) })
  }
  ip(`-n ${space('switch')} link add bridge0 up type bridge`)
  const nodes = []
  for (const host of hosts) {
    ip(`-n ${space('switch')} link add port${host} up master bridge0 type veth peer name eth0 netns ${space(host)}`)
    ip(`-n ${space(host)} address add 10.77.0.${host}/24 dev eth0`)
    ip(`-n ${space(host)} link set eth0 up`)
    filter(host, 'numgen random mod 100 < 5 drop')
    const places = `--listen /ip4/10.77.0.${host}/tcp/4001 --bootstrap /ip4/10.77.0.1/tcp/4001`
    const flags = `--json --attribute ${host} --slices 4 --period 250 ${places}`.split(' ')
    nodes.push(new Program(context, ['netns', 'exec', space(host), process.execPath, CLI, 'node', ...flags], 'ip'))
  }
  await Promise.all(nodes.map(node => node.address()))

  const told = () => nodes.map(node => node.events('slice').at(-1)?.slice.index)
  const recovers = slices => until(() => told().join() === slices.join())
  await recovers([0, 1, 2, 3])
  const otherSide = host => host <= 2 ? '10.77.0.3, 10.77.0.4' : '10.77.0.1, 10.77.0.2'
  for (const host of hosts) filter(host, `ip saddr { ${otherSide(host)} } drop`)
  await recovers([1, 3, 1, 3])
  for (const host of hosts) filter(host, 'numgen random mod 100 < 5 drop')
  await recovers([0, 1, 2, 3])
})
