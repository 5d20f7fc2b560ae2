import { printable } from '../../printable.ts'

/** HTML that this program wrote, as opposed to text. */
export class Markup {
  readonly source: string

  constructor (source: string) {
    this.source = source
  }
}

type Part = string | number | Markup | readonly Markup[]

/** A template in which whatever is not markup already stays text. */
export function html (literals: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(String.raw({ raw: literals }, ...parts.map(sourceOf)))
}

function sourceOf (part: Part): string {
  if (part instanceof Markup) return part.source
  if (typeof part === 'object') return part.map(sourceOf).join('')
  return printable(String(part)).replace(/[&<>"']/g, char => `&#${char.charCodeAt(0)};`)
}
