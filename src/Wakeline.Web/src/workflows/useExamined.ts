import { useQuery } from '@tanstack/react-query';
import { useSettled } from '../ui/useFilter';
import { examineFile, examineText, type Arrival, type Rejection } from './arrivals';
import { newId } from './copies';
import { useTexts } from './texts';

/** What some files and a text hold: as far as it is known, and for whoever cannot wait for typing to settle. */
export function useExamined(files: File[], text: string) {
  const t = useTexts();
  const settled = useSettled(text);

  async function examine(pasted: string) {
    const found: (Arrival | Rejection)[] = [];
    for (const file of files) {
      found.push(...(await examineFile(file)));
    }

    return pasted.trim() === '' ? found : [...found, ...(await examineText(pasted, t('pastedName')))];
  }

  const { data } = useQuery({
    queryKey: ['arrivals', files.map(idOfFile), settled],
    queryFn: () => examine(settled),
    structuralSharing: false,
    staleTime: Infinity,
    gcTime: 0,
  });
  const now = async () => (data && settled === text ? data : examine(text));
  return { found: data ?? [], now, isExamining: !data && (files.length > 0 || settled !== '') };
}

const fileIds = new WeakMap<File, string>();

function idOfFile(file: File): string {
  const id = fileIds.get(file) ?? newId();
  fileIds.set(file, id);
  return id;
}
