import { Mesh } from './mesh.ts'

export const seats = (terms = {}) => [{ name: 'leaf' }, { name: 'hub', count: 1, ...terms }]
export const hubs = ({ nodes }) => nodes.filter(({ slice }) => slice?.name === 'hub').map(({ id }) => id)
export const codes = node => node.warnings.map(({ code }) => code)
export const pause = async seconds => new Promise(resolve => setTimeout(resolve, 1000 * seconds))

/** A formed network in which node `i` has the attribute `100 + i`. */
export async function formed (count, slices, labelsOf = () => undefined, seed = 1) {
  const mesh = new Mesh({ slices }, seed)
  for (let i = 0; i < count; i++) mesh.add(100 + i, { labels: labelsOf(i) })
  await mesh.run(15)
  return mesh
}

/** Gives the nodes a role that notes, in one log, when each step of it happens. */
export function withRole (nodes, { start = 0, cleanUp = 0, slice = 'hub', ...options } = {}) {
  const log = []
  const times = {}
  for (const node of nodes) {
    const note = (step) => {
      log.push(`${node.id} ${step}`)
      times[`${node.id} ${step}`] = performance.now() / 1000
    }
    node.endRole = node.whileIn(slice, async ({ fail }) => {
      node.fail = fail
      note('starts')
      await pause(start)
      note('serves')
      return async () => {
        note('cleans up')
        await pause(cleanUp)
        note('is done')
      }
    }, options)
  }
  return { log, times }
}

export function eventsOf (node, type) {
  const details = []
  node.addEventListener(type, ({ detail }) => details.push(detail))
  return details
}
