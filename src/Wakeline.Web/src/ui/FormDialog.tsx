import type { SubmitEvent } from 'react';
import { problemOf } from '../api/problem';
import { useAction } from '../api/queries';
import { Button } from './Button';
import { Dialog, DialogBody, DialogButtons, type DialogProps } from './Dialog';
import { RefusedField } from './Field';
import { Notice } from './Notice';
import { useReason } from './reason';
import { useTexts } from './texts';

interface Props extends DialogProps {
  submitLabel: string;
  cancelLabel?: string;
  isDangerous?: boolean;
  /** If it throws, the form stays as it is, shows the reason, and marks the field that the server named. */
  onSubmit: () => Promise<unknown>;
}

/** A form that closes once it has been sent. */
export function FormDialog({ submitLabel, cancelLabel, isDangerous, onSubmit, children, ...dialog }: Props) {
  const t = useTexts();
  const reasonOf = useReason();
  const { mutate, isPending, error } = useAction(onSubmit);

  function submit(event: SubmitEvent) {
    event.preventDefault();
    event.stopPropagation();
    mutate(undefined, { onSuccess: dialog.onClose });
  }

  return (
    <Dialog {...dialog}>
      <form onSubmit={submit}>
        <DialogBody>
          <RefusedField value={problemOf(error)?.field}>{children}</RefusedField>
        </DialogBody>
        {error && (
          <DialogBody>
            <Notice tone="bad">{reasonOf(error)}</Notice>
          </DialogBody>
        )}
        <DialogButtons>
          <Button label={cancelLabel ?? t('cancel')} onClick={dialog.onClose} />
          <Button label={submitLabel} type="submit" variant={isDangerous ? 'danger' : 'primary'} busy={isPending} />
        </DialogButtons>
      </form>
    </Dialog>
  );
}
