import { useEffect } from 'react';

/** Takes files that are dropped anywhere in the window, which the browser would else open in the console's place. */
export function useDroppedFiles(onFiles: ((files: File[]) => void) | undefined): void {
  useEffect(() => {
    function take(event: DragEvent) {
      if (onFiles && event.dataTransfer?.types.includes('Files')) {
        event.preventDefault();
        if (event.type === 'drop') {
          onFiles([...event.dataTransfer.files]);
        }
      }
    }

    const listening = new AbortController();
    window.addEventListener('dragover', take, { signal: listening.signal });
    window.addEventListener('drop', take, { signal: listening.signal });
    return () => listening.abort();
  }, [onFiles]);
}
