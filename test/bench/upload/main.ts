import { Command } from 'commander'
import { integerFrom } from '../../../packages/cli/dist/flags.js'
import { printChecks, printMeasures, printTable } from '../table.ts'
import { obstacle } from './network.ts'
import { fourNodes, type Reading, tenNodes, UPLINKS } from './trials.ts'

const command = new Command('bench:upload')
  .description('Compares uploadSpeed with iperf3, on shaped links in network namespaces.')
  .option('--queue <milliseconds>', 'the data that a link holds before it drops packets', integerFrom(1, 10_000), 100)
  .parse()
const { queue } = command.opts<{ queue: number }>()
const why = obstacle()
if (why !== undefined) command.error(`This benchmark cannot run: ${why}.`)

const four = await fourNodes(queue)
const ten = await tenNodes(queue)
const { requests, contested } = four
const all = [...four.readings, ...requests, ...ten.readings]

function inMbps (bitsPerSecond: number): string {
  return (bitsPerSecond / 1e6).toPrecision(3)
}

function mbps (readings: readonly Reading[], uplink: number): string {
  const alike = readings.filter(each => each.uplink === uplink)
  return alike.map(({ measured }) => inMbps(measured)).join(', ')
}

printTable(
  ['Mbit/s', 'iperf3 before each', 'four start together', 'ten start together', 'on request', 'its seconds', 'its MB'],
  UPLINKS.map((uplink, host) => {
    const { iperf, seconds, bytes } = requests[host]
    const measured = [four.readings, ten.readings, requests].map(readings => mbps(readings, uplink))
    const byIperf = [iperf, ten.readings[host].iperf].map(inMbps).join(', ')
    return [uplink, byIperf, ...measured, seconds, bytes / 1e6]
  })
)
printMeasures([
  ['seconds until four nodes are measured', four.seconds],
  ['seconds until ten are', ten.seconds],
  ['Mbit/s of a measurement that shares an uplink of 50 with iperf3', contested.measured / 1e6]
])
for (const warning of [...four.warnings, ...ten.warnings]) console.log(`A node warned: ${warning}\n`)

const errors = all.map(({ measured, iperf }) => 100 * Math.abs(measured / iperf - 1))
const misordered = all.flatMap(low => all.filter(high => high.uplink > low.uplink && high.measured <= low.measured))
printChecks([
  ['largest difference from iperf3, in percent', Math.max(...errors), '≤', 20],
  ['pairs in the wrong order', misordered.length, '≤', 0],
  ['seconds of the longest measurement', Math.max(...requests.map(({ seconds }) => seconds)), '≤', 3],
  ['MB of the largest, with all headers', Math.max(...requests.map(({ bytes }) => bytes / 1e6)), '≤', 8],
  ['attribute after that shared measurement, against before', contested.attributeRatio, '≥', 1],
  ['changes of slice by it', contested.sliceChanges, '≤', 0],
  ['doubts', four.doubts + ten.doubts, '≤', 0]
])
