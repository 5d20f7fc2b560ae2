import type { Line } from './line.ts'

const MAX_SHOWN = 500
/** A reader who is within this many pixels of the end is following the chat. */
const NEAR_END = 8

/** The page's list of lines. */
export class Log {
  readonly #list: HTMLElement
  readonly #undelivered = new WeakMap<Line, HTMLElement>()
  /** Where the last line left a reader who follows. The end moves on from there when the list is made less high. */
  #followedTo = Infinity

  constructor (list: HTMLElement) {
    this.#list = list
  }

  add (line: Line, own: boolean): void {
    const list = this.#list
    const end = Math.min(this.#followedTo, list.scrollHeight - list.clientHeight)
    const follows = own || list.scrollTop >= end - NEAR_END
    const item = document.createElement('li')
    item.append(withText('b', line.nick), ' ', withText('bdi', line.text))
    if (own) this.#undelivered.set(line, item.appendChild(withText('small', 'not delivered yet')))
    list.append(item)
    if (list.children.length > MAX_SHOWN) list.firstElementChild?.remove()
    if (follows) list.scrollTop = list.scrollHeight
    this.#followedTo = follows ? list.scrollTop : Infinity
  }

  markDelivered (line: Line): void {
    this.#undelivered.get(line)?.remove()
  }
}

/** As text, never as markup. */
function withText (tag: string, text: string): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text })
}
