import './Toasts.css';
import { X } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { create } from 'zustand';
import { Button } from './Button';
import { Notice } from './Notice';
import { useTexts } from './texts';

interface Toast {
  id: number;
  tone: 'good' | 'bad';
  text: string;
}

const useToasts = create<Toast[]>(() => []);
let lastId = 0;

/** Tells the user how something went. Bad news stays longer. */
export function toast(tone: Toast['tone'], text: string): void {
  const id = ++lastId;
  useToasts.setState((shown) => [...shown.slice(-2), { id, tone, text }], true);
  setTimeout(() => dismiss(id), tone === 'bad' ? 20_000 : 4000);
}

function dismiss(id: number): void {
  useToasts.setState((shown) => shown.filter((one) => one.id !== id), true);
}

export function Toasts() {
  const t = useTexts();
  const toasts = useToasts();
  const layer = useRef<HTMLDivElement>(null);
  const newest = toasts.at(-1)?.id;

  // Showing a popover again lifts it above a dialog that has opened since.
  useEffect(() => {
    if (document.querySelector(':modal')) {
      layer.current?.hidePopover();
    }

    layer.current?.togglePopover(true);
  }, [newest]);

  return (
    <div ref={layer} className="toasts" popover="manual" aria-live="polite">
      {toasts.map(({ id, tone, text }) => (
        <Notice
          key={id}
          tone={tone}
          action={<Button label={t('close')} icon={X} iconOnly variant="quiet" onClick={() => dismiss(id)} />}
        >
          {text}
        </Notice>
      ))}
    </div>
  );
}
