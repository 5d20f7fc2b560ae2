// All of the roster's timing, by rule, each value with what it trades. Times are in beats unless a name says rounds.
import { BEATS_A_SECOND as SECOND } from '../model/clock.ts'

/** A wait in beats, and in round trips where that is longer. */
export type Wait = readonly [beats: number, roundTrips: number]

/** Credit for one peer: what it has at once, and gains in each second. */
export type Ration = readonly [burst: number, perSecond: number]

// Rule 1: the higher version stands.

/** New notes of one author. More lets a liar keep all nodes busy; with fewer, honest news waits for a heartbeat. */
export const NOTES_TAKEN: Ration = [8, 2]
/** Doubts about this node that only their accuser brings. Nobody else counts those, so each costs a note unchecked. */
export const FIRST_HAND_DOUBTS: Ration = [4, 0.005]
/** Members that `admit` is asked about again in a round. More notices a change of mind sooner, and calls it more. */
export const READMITTED = 8

// Rule 2: a node signs its own notes.

/** Longer waits out a slow signer; shorter tries again sooner after a failed one. */
export const SIGNING_TIME = 5 * SECOND
/** Before a twin is outbid again. Longer makes twins cheaper, and the survivor slower to be counted. */
export const TWIN_ROUNDS = 300

// Rule 3: news goes out at once.

/** For a page, before another neighbour is asked. Shorter gets past a slow one sooner, and fetches more twice. */
export const PAGE_WAIT: Wait = [SECOND, 4]
/** Notes for one neighbour: a few rosters at once. Fewer slows a newcomer, and more lets one peer take the uplink. */
export const NOTES_SERVED: Ration = [4096, 256]
/** Before digests that differed are compared again. Shorter mends a loss sooner, and takes news on its way for one. */
export const SECOND_LOOK = 1.5 * SECOND

// Rule 4: heartbeats show who is there.

/** Between heartbeats to the link that has been silent for longest. Fewer finds a dead link sooner, for more bytes. */
export const AUDIT_ROUNDS = 20
/** Between the tries of a probe. Shorter finds a crash sooner, and takes a slow answer for none. */
export const RETRY: Wait = [4, 1.5]
/** A slower answer counts as this, so that one peer cannot stretch every wait. */
export const SLOWEST_ROUND_TRIP = 5 * SECOND
/** Unanswered tries that give a doubt, and that end the link. Where a tenth of messages is lost, five fail in 4,000. */
export const TRIES_TO_DOUBT = 5
export const TRIES_TO_END = 15
/** For the transport to reach a link that is new or has lost its connection. Longer suits relays, and hides a crash. */
export const DIAL_TIME = 5 * SECOND
/** For which a guest leaves it to the link's holder to dial again. Shorter makes more connections twice. */
export const REDIAL_TIME = SECOND
/**
 * The holder of a seat with a quorum sends a heartbeat this often. Its watcher asks once one is late, and doubts it
 * after so many tries. With the grace that makes five seconds, which a stall of three must fit into.
 */
export const PULSE = SECOND
export const LATE_PULSE = 1.2 * SECOND
export const TRIES_TO_DOUBT_A_PULSE = 2
/** After so many tries a link counts as out of touch. Fewer leaves a holder longer to clean up, and loss unseats it. */
export const TRIES_TO_LOSE_TOUCH = 4

// Rule 5: a doubt that is not outbid buries the note.

/** To outbid a doubt. Shorter fills a dead node's place sooner, and buries a node that merely stalls. */
export const GRACE: Wait = [3 * SECOND, 12]
/** The same for a holder whose port refuses a dial. It must only cover the way of a note from behind a firewall. */
export const REFUSED_GRACE: Wait = [0.6 * SECOND, 12]
/** Of one accuser: more at once than it has links. More lets a liar make more nodes sign. */
export const DOUBTS_BELIEVED: Ration = [48, 0.25]

// Rule 6: after an upheaval, all sign again.

/** For which heartbeats pass a call on, before a node heeds another, and before it makes one. Each must outlast the
 * spread of the one before, or a call would echo; longer delays the roll after a second upheaval. */
export const CALL_TIME = 2 * SECOND
export const DEAF_TIME = 8 * SECOND
export const MUTE_TIME = 12 * SECOND
/** Without a renewed note, before a roll ends. Shorter mends a split sooner, and buries slow nodes. */
export const ROLL_WAIT: Wait = [4 * SECOND, 16]
/** Between rolls in a quiet network, for each member and at the least. Each costs a node 270 bytes a member. */
export const ROLL_ROUNDS_PER_MEMBER = 60
export const FEWEST_ROLL_ROUNDS = 1200
/** After an upheaval, one more comes this soon. A node that was cut off during the first may bring the dead back. */
export const FOLLOW_UP_ROUNDS = 100
/** Calls that a node answers at once, and the rounds that earn another: for each member, and at the least. */
export const CALLS_ANSWERED = 3
export const CALL_ROUNDS_PER_MEMBER = 0.25
export const FEWEST_CALL_ROUNDS = 20
/** For which losses add up to an upheaval. Longer catches a slow split, and takes ordinary churn for one. */
export const LOSS_MEMORY = 30 * SECOND

// Rule 7: a roster has everyone until it overflows.

/** After an overflow, before the next trial, doubling with each that fails. A trial costs a node a whole roster. */
export const FIRST_TRIAL_ROUNDS = 60
export const LONGEST_TRIAL_ROUNDS = 3600
/** Before a node gives in to most of its neighbours. Fewer would let a trial's first nodes be turned back. */
export const OUTVOTED_ROUNDS = 3
/** Without a new member, before a roster counts as filled: a round and a half within these limits. Shorter gives a
 * first slice sooner, and more often a wrong one. */
export const SHORTEST_QUIET: Wait = [3, 6]
export const LONGEST_QUIET = 1.5 * SECOND
/** Where members never stop coming, it counts as filled after this many such waits. */
export const MOST_QUIET_WAITS = { forming: 4, filling: 20 }

// Rule 8: a node writes when it matters to others.

/** Between notes, which is as often as others take them. Those that cannot wait may be this many ahead of that. */
export const NOTE_PAUSE = SECOND / 2
export const URGENT_NOTES = 5
/** Moves that a whole network tells in a round. More keeps notes fresher, and would cost more than riffle does. */
export const MOST_MOVES = 5
/** Over which those are counted. More is steadier, and slower to follow a burst. */
export const LOAD_ROUNDS = 10
/** For which an attribute must be still to be told whatever its move. Fewer tells more moves that change no slice. */
export const CALM_ROUNDS = 60
/** In which the nodes that offer to fill a gap in a narrow roster double. Fewer fills it sooner, with more in vain. */
export const WIDENING_ROUNDS = 2
/** After which a narrow roster that ranks have not filled is open to all. */
export const UNFILLED_ROUNDS = 30

// Rule 9: all is read off the notes.

/** For a note to reach everyone. Shorter fills a seat sooner, and more often before its last holder has heard. */
export const SPREAD: Wait = [3, 7]
