import { useQuery } from '@tanstack/react-query';
import { ExternalLink } from 'lucide-react';
import { api, path } from '../api/client';
import { refreshAll, useRead } from '../api/queries';
import { Button } from '../ui/Button';
import { Copyable } from '../ui/Copyable';
import { Dialog, DialogBody, DialogButtons } from '../ui/Dialog';
import { Notice } from '../ui/Notice';
import { Loaded } from '../ui/States';
import { needsConsent, type Credential } from './credential';
import { useTexts } from './texts';

// A link lasts 15 minutes.
const RenewAfter = 10 * 60_000;

interface Props {
  credential: Credential;
  onClose: () => void;
}

/** OAuth2's consent. The user gives it in another tab, and this one watches for the token. */
export function ConnectDialog({ credential: { id, name, connected }, onClose }: Props) {
  const t = useTexts();
  const current = useRead<Credential>(path`credentials/${id}`, { refresh: 1500 });

  function close() {
    void refreshAll();
    onClose();
  }

  return (
    <Dialog title={t('connectTitle', { name })} onClose={close}>
      <DialogBody>
        <Loaded query={current}>
          {(now) => (
            <>
              <div role="status" className="credential-verdict">
                {now.connected && <Notice tone="good">{t(connected ? 'hasToken' : 'connectDone', { name })}</Notice>}
              </div>
              {needsConsent(now) ? (connected || !now.connected) && <Consent id={id} /> : <p>{t('noConsent')}</p>}
            </>
          )}
        </Loaded>
      </DialogBody>
      <DialogButtons>
        <Button label={t('done')} onClick={close} />
      </DialogButtons>
    </Dialog>
  );
}

function Consent({ id }: { id: string }) {
  const t = useTexts();

  // A link works once, so coming back to this tab makes another.
  const invitation = useQuery({
    queryKey: ['consent', id],
    queryFn: () => api.post<{ url: string; redirectUri: string }>(path`credentials/${id}/authorize`),
    gcTime: 0,
    refetchInterval: RenewAfter,
  });
  return (
    <Loaded query={invitation}>
      {({ url, redirectUri }) => (
        <>
          <p>{t('redirectUri')}</p>
          <Copyable text={redirectUri} />
          <p>{t('connectText', { host: new URL(url).host })}</p>
          <div className="row">
            <a className="button" data-variant="primary" href={url} target="_blank" rel="noopener noreferrer">
              <ExternalLink />
              {t('openConsent')}
            </a>
          </div>
        </>
      )}
    </Loaded>
  );
}
