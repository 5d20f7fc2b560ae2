import type { Option } from 'commander'
import { addTo, findFlag, isRepeatable, type Layer, parseAs } from './layer.ts'

const PREFIX = 'P2P_SLICER_'
/** Kubernetes sets these in every pod, for each service whose name begins with p2p-slicer. */
const SERVICE_LINK = /_(SERVICE_HOST|SERVICE_PORT(_\w+)?|PORT(_\d+_\w+)?)$/

/** Reads the `P2P_SLICER_` variables. One that is empty counts as not set. */
export function readEnvironment (flags: readonly Option[], environment: NodeJS.ProcessEnv): Layer {
  const layer: Layer = {}
  for (const [variable, text = ''] of Object.entries(environment)) {
    if (!variable.startsWith(PREFIX) || text === '' || SERVICE_LINK.test(variable)) continue
    try {
      const named = findFlag(flags, variable, name => PREFIX + name.toUpperCase().replaceAll('-', '_'))
      addTo(layer, named, parseAs(named, isRepeatable(named.flag) ? splitList(text) : [text]))
    } catch (cause) {
      throw new Error(`cannot use ${variable}: ${(cause as Error).message}`, { cause })
    }
  }
  return layer
}

/** Commas and spaces part the items, except within double quotes. */
function splitList (text: string): string[] {
  return text.match(/(?:"(?:[^"\\]|\\.)*"|[^\s,])+/g) ?? []
}
