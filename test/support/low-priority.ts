import { constants, getPriority, setPriority } from 'node:os'

/** Tests in virtual time can wait, so they take only the processor time that tests on sockets leave. */
export function setup () {
  setPriority(Math.max(getPriority(), constants.priority.PRIORITY_LOW))
}
