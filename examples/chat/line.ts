import { isText, type Received } from '../shared/messages.ts'

const MAX_ID = 64
const MAX_TEXT = 2000
const MAX_NICK = 32

export interface Line {
  id: string
  nick: string
  text: string
}

export function isBlank (text: string): boolean {
  return text.trim() === ''
}

export function newLine (nick: string, text: string): Line {
  const fits = isText(text, MAX_TEXT) && isText(nick, MAX_NICK)
  if (!fits) throw new Error(`a line has 1 to ${MAX_TEXT} characters, and a nick 1 to ${MAX_NICK}`)
  if (isBlank(text) || isBlank(nick)) throw new Error('a line and a nick need more than spaces')
  return { id: crypto.randomUUID(), nick, text }
}

export function checkLine ({ id, nick, text }: Received): Line {
  if (isText(id, MAX_ID) && isText(nick, MAX_NICK) && isText(text, MAX_TEXT)) return { id, nick, text }
  throw new Error('not a chat line')
}
