import type { Algorithm, Labels, Slice, Slicer, SlicerOptions, SliceSpec } from '@p2p-slicer/core'

/**
 * Who leaves and who comes.
 *
 * - `burst`: 0.1% of nodes in each of rounds 1 to 200; the lowest leave, and newcomers are higher than everyone.
 * - `regular`: the same, every tenth round and for ever.
 * - `crash`: the top 30% vanish at round 100.
 * - `random`: 0.1% a round, whatever their attribute; newcomers draw theirs like the first nodes.
 */
export type Churn = 'none' | 'burst' | 'regular' | 'crash' | 'random'

/**
 * What liars forge. These attack riffle, and so matter where no roster has everyone:
 *
 * - `hands`: in each hand, as many cards as the partner will accept.
 * - `samples`: only the samples that check the hands.
 * - `all`: both, and the census, the size, growth and what they lend to newcomers. They also start epochs early,
 *   keep the network awake and gather links.
 * - `census`: as `all`, but each forged card is of another invented node.
 * - `subtle`: as `all`, but they forge so little for those who call them that these do not suspect them.
 * - `sleep`: as `subtle`, but they inflate the size and say that they rest, so that the network rests on their lie.
 * - `bursts`: as `all`, but they are greedy only in the first three rounds of an epoch.
 *
 * These attack the roster:
 *
 * - `doubts`: they report live nodes as silent, as often as they are believed.
 * - `scatter`: in every round, they hand each link a report about another live node.
 * - `gag`: they use up their credit with one node, and then report it to the others.
 * - `needle`: they report each link to itself, so that it signs a new note.
 * - `withhold`: they offer all news, and deliver none.
 * - `stall`: `doubts` and `withhold` at once, so that the answer to a report comes late.
 * - `replay`: they offer the notes of nodes that have gone.
 * - `flood`: they sign notes without pause, as the lowest node and the highest in turn.
 * - `flicker`: they say farewell and come back without pause.
 * - `equivocate`: they give half of their links one note, and the rest another of the same version.
 * - `rolls`: they call a roll in every round.
 * - `scopes`: they say that their roster has overflowed, and that it has not, in turn.
 * - `drift`: they say that all attributes have grown by a huge amount.
 * - `older`: they pose as nodes without a roster, and attack riffle as `all` does.
 *
 * These attack seats and roles, and do nothing where no honest node stands for a seat or runs a role in one:
 *
 * - `stand`: they stand for the highest seat for ever, whatever its `lead` and `delay`.
 * - `linger`: they say for ever that they are at work in the seats' roles, so that a hand-over waits for them.
 */
export type Forgery =
  | 'hands' | 'samples' | 'all' | 'census' | 'sleep' | 'bursts' | 'subtle'
  | 'doubts' | 'scatter' | 'gag' | 'needle' | 'withhold' | 'stall' | 'replay' | 'flood' | 'flicker' | 'equivocate'
  | 'rolls' | 'scopes' | 'drift' | 'older'
  | 'stand' | 'linger'

/** Where liars put the keys that they forge for riffle: below all others, above them, or just across the median. */
export type Aim = 'low' | 'high' | 'boundary'

/**
 * Rounds during which the lower half of the nodes, by attribute, and the upper half cannot reach each other. Each side
 * is then measured against its own truth.
 */
export interface Split {
  /** The first round apart. */
  from: number
  /** The first round together again. */
  until: number
}

/** One time that a node is online. */
export interface TraceRow {
  /** Names the node. It keeps its id and its attribute when it comes back. */
  node: string | number
  /** When it comes, in seconds. */
  start: number
  /** When it vanishes, in seconds, or `Infinity` if it is still online. */
  end: number
  /** Its attribute from then on. Default: the one that it had, or one dealt from `attributes`. */
  attribute?: number
}

/** What to simulate. The same options always give the same run. */
export interface SimulationOptions {
  /** One of core's algorithms, or Sliver's estimator as a baseline. Default `'riffle'`. */
  algorithm?: Algorithm | 'sliver'
  /** Nodes at the start, from 1 to 100,000. Default: one for each of `attributes`, or else 1000. */
  nodes?: number
  /** A count of equal slices, or a list of their shares and seats. Default 10. */
  slices?: number | readonly SliceSpec[]
  /** The size of a view. Default 20. */
  view?: number
  /** Samples that ranking remembers, or `Infinity`. Default 2000, as in core. */
  window?: number
  /** Rounds after which Sliver forgets a peer. Default 100. */
  expiry?: number
  /** The source of all randomness: a whole number below 2³². Default 1. */
  seed?: number
  /**
   * Values to deal to the nodes at random, each once before any is used again. Default: whole numbers, skewed like
   * bandwidth. A function among them is read in each round, as a slicer reads its own.
   */
  attributes?: ReadonlyArray<SlicerOptions['attribute']>
  /** Default `'none'`. */
  churn?: Churn
  /** How many of a round's exchanges overlap. With `'none'`, the default, each is atomic. */
  concurrency?: 'none' | 'half' | 'full'
  /**
   * Mean delay of a message, in rounds. Above 0, nodes run out of step, and `concurrency` must be `'none'`. Default 0.
   */
  latency?: number
  /** The chance that a message is lost. Default 0. */
  loss?: number
  /** Where views come from: gossip (the default), or a fresh uniform draw each round. */
  sampler?: 'cyclon' | 'uniform'
  /** Whether nodes start with random views (the default), or join through one seed over the first ten rounds. */
  join?: 'random' | 'seed'
  /** The share of nodes that cannot be dialled. They state an address unless a slice is `dialable`. Default 0. */
  dialOnly?: number
  /** The share of nodes that lie, as `forgery` says. They are left out of the measures. Default 0. */
  liars?: number
  /** Default `'hands'`. */
  forgery?: Forgery
  /** Default `'low'`. */
  aim?: Aim
  /**
   * How many peers each liar calls in a round, from 1 to 1,000. One that attacks the roster keeps a link to each.
   * Default 1, like an honest node.
   */
  greed?: number
  /** A partition of the network. Default: none. */
  split?: Split
  /** Whether riffle may go quiet while nothing changes. Default true. */
  rest?: boolean
  /** With false, no node keeps a roster, so riffle gives the ranks at any size and never rests. Default true. */
  roster?: boolean
  /** With false, nodes ignore a peer that says that it keeps no roster. Default true. */
  olderPeers?: boolean
  /** Whether what is sent to a crashed node just vanishes. Otherwise the send fails a round later. Default false. */
  silent?: boolean
  /** The half-life in milliseconds of each node's average over its attribute. A round counts as 1000. Default 0. */
  smoothing?: number
  /** How far past a boundary, in rank, a node must be before it changes slice. Default 0. */
  margin?: number
  /** The fewest nodes among which one takes a new slice. Default 2. */
  minSize?: number
  /**
   * Each round's reading of an attribute is off by a normal error of this share, as 0.2 for 20%. The truth goes by
   * the values beneath the noise. Default 0.
   */
  noise?: number
  /** Replays who is online when, a round for each second. It stands in place of `nodes`, `churn` and `join`. */
  trace?: readonly TraceRow[]
}

/** The state of the network at the end of a round, against the truth found by sorting. */
export interface RoundMeasures {
  /** Counted from 1. */
  round: number
  /** Nodes alive. */
  nodes: number
  /**
   * The slice disorder measure of the slices that applications were told. A node without one counts at the middle
   * slice.
   */
  sdm: number
  /**
   * The global disorder measure: the mean squared distance between a node's place by attribute and by rank estimate.
   */
  gdm: number
  /** Nodes in a wrong slice, or in none. */
  misplaced: number
  /** The mean absolute error of `rank`. A node without one counts at 0.5. */
  rankError: number
  /** Changes reported in this round, a node's first slice included. */
  sliceChanges: number
  /** Nodes with a confidence of 0.95 or more. */
  confident: number
  /** Those of the confident nodes that are in a wrong slice. */
  confidentWrong: number
  /** Nodes that have fallen back to sampling. */
  fallback: number
  /** Nodes whose `networkSize` is within 10% of the truth. */
  sizeKnown: number
  /** Nodes that are not resting. */
  awake: number
  /** REQs that JK or mod-JK answered in this round. */
  swaps: number
  /** Those of the REQs that swapped nothing. */
  unsuccessfulSwaps: number
  /** Messages sent in this round. */
  messages: number
  /** Their encoded size. */
  bytes: number
}

/** A node of a running simulation. */
export interface SimulatedNode {
  /** Unique in the simulation. */
  readonly id: string
  /** What an application on this node would hold. Its promises settle as the simulation is run. */
  readonly slicer: Slicer
}

/** Options of {@link Simulation.add}. */
export interface AddOptions {
  /** Facts that `findPeers` can choose the node by. */
  labels?: Labels
  /** Whether it only reads the network. Its attribute is then ignored, and no measure counts it but the traffic. */
  observer?: boolean
  /** With false, it starts as after `setAvailable(false)`. */
  available?: boolean
}

/** Options of {@link Simulation.remove}. */
export interface RemoveOptions {
  /**
   * Whether the node stops as a slicer does: it stays until its roles are put down, and then says farewell. Default
   * false, for a crash. The clean-ups of a crashed node's roles run too, but the network hears nothing of them.
   */
  graceful?: boolean
  /** Whether what is sent to it just vanishes. Default: the simulation's option of that name. */
  silent?: boolean
}

/** A simulated network, advanced one round at a time. */
export interface Simulation {
  /** The nodes that are alive. */
  readonly nodes: readonly SimulatedNode[]
  /** Rounds run so far. */
  readonly round: number
  /** Runs one round. No promise settles meanwhile, so code that awaits one needs `run`. */
  step (): RoundMeasures
  /** Runs that many rounds, and lets promises settle before and after each. */
  run (rounds: number): Promise<RoundMeasures[]>
  /** Adds a node, which joins through a random other. */
  add (attribute: SlicerOptions['attribute'], options?: AddOptions): SimulatedNode
  /** Crashes a node, or lets it leave. */
  remove (node: SimulatedNode, options?: RemoveOptions): void
  /**
   * Starts a node's id in a new life, with its attribute, labels and slices. One that is still alive is ended at once.
   *
   * @returns the new life, whose slicer has no listeners or roles yet
   */
  restart (node: SimulatedNode, options?: RemoveOptions): SimulatedNode
  /** Silently cuts these nodes off from the others. With an empty list, it mends the network. */
  split (side: readonly SimulatedNode[]): void
  /**
   * The slice that a live node is truly in, by its own partition, and during a split among its own side. An observer is
   * in none, so this throws for one.
   */
  trueSlice (node: SimulatedNode): Slice
}

/** Options of {@link simulate}. */
export interface RunOptions extends SimulationOptions {
  /** Rounds to run, at most 100,000. Default: the length of the `trace`, or else 100. */
  rounds?: number
}

/** A finished run. */
export interface RunResult {
  /** The options with defaults filled in; `attributes` and `trace` are the numbers of values and rows given. */
  options: Required<Omit<RunOptions, 'attributes' | 'split' | 'trace'>>
    & Pick<RunOptions, 'split'>
    & Partial<Record<'attributes' | 'trace', number>>
  /** One entry a round. */
  rounds: RoundMeasures[]
}
