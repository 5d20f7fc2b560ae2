import { signedDoubt, signedNote } from '../model/note.ts'
import type { Notary } from '../model/signing.ts'
import type { Batch } from './events.ts'

/** @param done - told whether every signature is genuine, in the slicing of that name */
export function checkAll (
  notary: Notary, name: string, { notes, doubts }: Pick<Batch, 'notes' | 'doubts'>, done: (genuine: boolean) => void
): void {
  let unchecked = notes.length + doubts.length + 1
  let allGenuine = true
  const checked = (genuine: boolean): void => {
    allGenuine &&= genuine
    if (--unchecked === 0) done(allGenuine)
  }
  for (const note of notes) notary.verify(note.id, signedNote(name, note.text), note.signature, checked)
  for (const doubt of doubts) notary.verify(doubt.accuser, signedDoubt(name, doubt), doubt.signature, checked)
  checked(true)
}
