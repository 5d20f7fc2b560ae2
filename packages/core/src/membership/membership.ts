import type { Contacts } from './contacts.ts'
import type { Directory } from './directory.ts'
import type { Links } from './links.ts'
import type { View } from './view.ts'

/** The peers that a node knows, by what it knows them for. */
export interface Membership {
  readonly view: View
  readonly contacts: Contacts
  readonly directory: Directory
  /** Only where the algorithm runs over lasting links. */
  readonly links: Links | undefined
}
