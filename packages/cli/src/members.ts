import { Command } from 'commander'
import { describeLabels } from './labels.ts'
import { deadlineOf, type ObserverFlags, withObserverFlags } from './observer/flags.ts'
import { asMember, EVERYONE, type Member } from './observer/members.ts'
import { observe } from './observer/observe.ts'
import { listAsText } from './observer/peers.ts'
import { printable, printableJson } from './printable.ts'

export function membersCommand (): Command {
  return withObserverFlags(new Command('members'))
    .description('list all members of a network, with name, slice, state, attribute and labels')
    .option('--json', 'print one JSON list')
    .action(async (flags: ObserverFlags & { json?: boolean }) => {
      const signal = deadlineOf(flags)
      await observe(flags, signal, async ({ slicer }) => {
        const members = (await listAsText(slicer, EVERYONE, signal)).map(asMember)
        console.log(flags.json === true ? printableJson(members) : tableOf(members))
        const size = Math.round(slicer.networkSize ?? 0)
        if (members.length < size) console.error(`these are only ${members.length} of about ${size} members`)
      })
    })
}

function tableOf (members: readonly Member[]): string {
  const rows = [['name', 'slice', 'state', 'attribute', 'address', 'labels'], ...members.map(rowOf)]
  const widths = rows[0].map((_, column) => Math.max(...rows.map(row => row[column].length)))
  return rows.map(row => row.map((cell, column) => cell.padEnd(widths[column])).join('  ').trimEnd()).join('\n')
}

function rowOf ({ id, name, slice, state, attribute, multiaddrs, labels }: Member): string[] {
  const others = Object.fromEntries(Object.entries(labels).filter(([key]) => key !== 'node'))
  const address = multiaddrs.at(0)?.replace(/\/p2p\/[^/]+$/, '') ?? 'none'
  return [name ?? id, slice.name, state, String(attribute), address, describeLabels(others)].map(printable)
}
