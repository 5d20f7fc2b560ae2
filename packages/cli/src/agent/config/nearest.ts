/** Longer than any name, and keeps the comparison quick. */
const MAX_LENGTH = 64

/** The name that takes the fewest edits to reach. */
export function nearest (given: string, names: readonly string[]): string {
  const distances = names.map(name => editDistance(given.slice(0, MAX_LENGTH), name))
  return names[distances.indexOf(Math.min(...distances))]
}

function editDistance (from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, column) => column)
  for (const char of from) {
    const row = [above[0] + 1]
    for (let column = 0; column < to.length; column++) {
      const replaced = above[column] + Number(char !== to[column])
      row.push(Math.min(replaced, above[column + 1] + 1, row[column] + 1))
    }
    above = row
  }
  return above[to.length]
}
