/** What a label can say: yes or no, a finite number, or up to 128 characters. */
export type LabelValue = boolean | number | string

/** Up to 16 facts about a node. A key has 1 to 64 letters, digits, `.`, `/`, `_` and `-`. */
export type Labels = Readonly<Record<string, LabelValue>>

/** The numbers from `min` to `max`, both included. */
export interface LabelRange {
  /** Default: no lower limit. */
  min?: number
  /** Default: no upper limit. */
  max?: number
}

/** What a label must be. All members that are given must hold, and a limit holds only for a number. */
export interface LabelCondition extends LabelRange {
  /** Greater than this. */
  above?: number
  /** Less than this. */
  below?: number
  /** Any of these, of which there may be 256. */
  in?: readonly LabelValue[]
  /** Anything but this, or but these. That holds for a peer without the label too. */
  not?: LabelValue | readonly LabelValue[]
}

/** For each key, the value that a peer's label must have, or the condition that it must meet. */
export type LabelFilter = Readonly<Record<string, LabelValue | LabelCondition>>
