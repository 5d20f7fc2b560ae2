/** Members of a network, the subject included. */
export const SIZE = 40

/** Where the subject's value is among all. The top has a seat, which then changes hands. */
export type Height = 'bottom' | 'top'

/** A network of lasting members, and one more in a process of its own, the *subject*, to which all events happen. */
export interface Contender {
  /** Starts the lasting members. */
  form (): Promise<void>
  /** Loads a new subject's program, which is not timed. @returns the function that makes it join */
  load (height: Height): Promise<() => void>
  /** Gives the subject the highest value. */
  raise (): void
  /** The subject stops in good order, is killed, or freezes with its sockets open. */
  end (signal: 'SIGINT' | 'SIGKILL' | 'SIGSTOP'): void
  /** Whether every running member knows of all that has happened. */
  allRight (): boolean
  /** Bytes a node and second that the muxer's pings would add. Ends the network. */
  keepAlives? (): Promise<number>
}
