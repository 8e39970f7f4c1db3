import './credentials.css';
import { useRef, useState } from 'react';
import { path } from '../api/client';
import { useRead } from '../api/queries';
import { Dialog, DialogBody } from '../ui/Dialog';
import { Failed, Loading } from '../ui/States';
import { ConnectDialog } from './ConnectDialog';
import { describe, needsConsent, type Credential } from './credential';
import { CredentialForm } from './CredentialForm';
import { NoKey } from './NoKey';
import { useCredentialSetup, useCredentialTypes } from './reads';
import { useTexts } from './texts';
import { TypePicker } from './TypePicker';

interface Props {
  /** The type of a new credential. Without it, the user chooses one. */
  type?: string;
  /** The one to change. */
  credential?: { id: string };
  /** Called just before onClose, which for OAuth2 is after the user has had the chance to connect. */
  onSaved?: (credential: Credential) => void;
  onClose: () => void;
}

/** Makes or changes a credential. */
export function CredentialDialog({ type: given, credential, onSaved, onClose }: Props) {
  const t = useTexts();
  const types = useCredentialTypes();
  const setup = useCredentialSetup();
  const stored = useRead<Credential>(path`credentials/${credential?.id ?? ''}`, { enabled: credential !== undefined });
  const [chosen, choose] = useState(given);
  const [toConnect, setToConnect] = useState<Credential>();
  const saved = useRef<Credential>(undefined);

  function close() {
    if (saved.current) {
      onSaved?.(saved.current);
    }

    onClose();
  }

  function leaveForm() {
    const { current } = saved;
    if (current && needsConsent(current) && !current.connected) {
      setToConnect(current);
    } else {
      close();
    }
  }

  if (toConnect) {
    return <ConnectDialog credential={toConnect} onClose={close} />;
  }

  // What an earlier visit left in the cache would bring back options that have been changed since.
  const current = stored.isFetchedAfterMount ? stored.data : undefined;
  const type = credential ? current?.type : chosen;
  const lacksKey = setup?.hasEncryptionKey === false;
  if (type !== undefined && types.data && !lacksKey) {
    return (
      <CredentialForm
        type={describe(types.data.data, type)}
        stored={current}
        redirectUri={setup?.redirectUri}
        onSaved={(one) => (saved.current = one)}
        onClose={leaveForm}
      />
    );
  }

  const failed = [types, stored].find((query) => query.isError);
  const picker = !credential && types.data && <TypePicker types={types.data.data} onChoose={choose} />;
  return (
    <Dialog title={t(credential ? 'edit' : 'new')} onClose={onClose}>
      <DialogBody>
        {failed && <Failed error={failed.error} retry={() => void failed.refetch()} />}
        {!failed && (lacksKey ? <NoKey /> : picker || <Loading />)}
      </DialogBody>
    </Dialog>
  );
}
