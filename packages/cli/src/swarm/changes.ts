import { InvalidArgumentError } from 'commander'

/** Nodes to kill or add in some round. */
export interface Change {
  readonly action: 'kill' | 'add'
  readonly round: number
  readonly amount: number
  readonly percent: boolean
}

export function changeParser (action: Change['action']): (text: string, earlier?: Change[]) => Change[] {
  return (text, earlier = []) => {
    const [, amount, percent, round] = /^(\d{1,4})(%?)@(\d{1,6})$/.exec(text) ?? []
    const isValid = Number(amount) > 0 && Number(round) > 0
    if (!isValid) throw new InvalidArgumentError('It must be a count or a share, and a round, as in 5@40 or 30%@40.')
    return [...earlier, { action, round: Number(round), amount: Number(amount), percent: percent !== '' }]
  }
}

export function countOf ({ amount, percent }: Change, nodes: number): number {
  return percent ? Math.max(1, Math.round(nodes * amount / 100)) : amount
}

/** Plays the changes through before any node starts. @returns how many nodes will ever be started */
export function checkChanges (changes: readonly Change[], nodes: number, maxNodes: number, lastRound: number): number {
  let started = nodes
  for (const change of changes) {
    const count = countOf(change, nodes)
    const flag = `--${change.action} in round ${change.round}`
    nodes += change.action === 'add' ? count : -count
    if (change.action === 'add') started += count
    if (change.round >= lastRound) throw new Error(`${flag} comes too late: the run ends at --rounds ${lastRound}`)
    const fits = nodes >= 2 && nodes <= maxNodes
    if (!fits) throw new Error(`${flag} would leave ${nodes} nodes, and a swarm has from 2 to ${maxNodes}`)
  }
  return started
}
