import './Dialog.css';
import { X } from 'lucide-react';
import { useId, useLayoutEffect, useRef, type ReactNode } from 'react';
import { Button } from './Button';
import { useTexts } from './texts';

export interface DialogProps {
  title: ReactNode;
  size?: 'narrow' | 'wide' | 'full';
  onClose: () => void;
  children: ReactNode;
}

/**
 * A modal dialog, open for as long as it is rendered. The browser keeps the focus inside, and gives it back. It starts
 * on the element with data-autofocus, or else the first field.
 */
export function Dialog({ title, size = 'narrow', onClose, children }: DialogProps) {
  const t = useTexts();
  const titleId = useId();
  const element = useRef<HTMLDialogElement>(null);

  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    const first = dialog?.querySelector('[data-autofocus]') ?? dialog?.querySelector('input, select, textarea');
    (first as HTMLElement | null | undefined)?.focus();
    return () => dialog?.close();
  }, []);

  return (
    <dialog
      ref={element}
      className="dialog"
      data-size={size}
      aria-labelledby={titleId}
      onCancel={(event) => {
        // React passes on the same event of a dialog within, and of a file picker.
        if (event.target === event.currentTarget) {
          event.preventDefault();
          onClose();
        }
      }}
      // A second Escape in a row closes it whatever the page says. Its owner decides, so it opens again.
      onClose={({ currentTarget: dialog }) => dialog.isConnected && !dialog.open && dialog.showModal()}
    >
      <div className="dialog-head">
        <h2 id={titleId}>{title}</h2>
        <Button label={t('close')} icon={X} iconOnly variant="quiet" onClick={onClose} />
      </div>
      {children}
    </dialog>
  );
}

export function DialogBody({ children }: { children: ReactNode }) {
  return <div className="dialog-body stack">{children}</div>;
}

export function DialogButtons({ children }: { children: ReactNode }) {
  return <div className="dialog-buttons row">{children}</div>;
}
