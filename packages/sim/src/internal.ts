// What the command needs to check its flags. Not for applications: it changes freely, and the command pins the
// simulator's exact version.

export { AIMS, FORGERIES, takesAim } from './liar/tactics.ts'
export { MAX_GREED, MAX_NODES } from './scenario.ts'
