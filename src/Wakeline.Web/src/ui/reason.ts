import { problemOf } from '../api/problem';
import { useTexts } from './texts';

/** Says why something failed. The server's own reasons are in English. */
export function useReason(): (error: unknown) => string {
  const t = useTexts();
  return (error) => {
    if (problemOf(error)?.status === 0) {
      return t('unreachable');
    }

    return error instanceof Error ? error.message : String(error);
  };
}
