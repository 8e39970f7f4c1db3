import { useReason } from '../ui/reason';
import { Unreadable } from './reading';
import { useTexts } from './texts';

/** Says why a file or a pasted text was not taken. */
export function useImportReason(): (error: unknown) => string {
  const t = useTexts();
  const reasonOf = useReason();
  return (error) =>
    error instanceof Unreadable ? t(`unreadable.${error.reason}`, { detail: error.message }) : reasonOf(error);
}
