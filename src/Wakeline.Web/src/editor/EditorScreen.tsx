import { useQuery } from '@tanstack/react-query';
import { ReactFlowProvider } from '@xyflow/react';
import { useState } from 'react';
import { api, path } from '../api/client';
import { useRead } from '../api/queries';
import { Page } from '../ui/Page';
import { Failed, Loading } from '../ui/States';
import type { StoredWorkflow } from '../workflows/stored';
import { Key, nodeByName } from './draft/draft';
import { Editor } from './Editor';
import { latestKey } from './saving/useSaving';
import { CurrentSession, Session } from './session';
import { useTexts } from './texts';

/** Once it is open, the editor stays whatever the server says, since it may hold the only copy of someone's work. */
export default function EditorScreen({ id }: { id: string }) {
  const t = useTexts();
  const types = useRead('nodes', { isFixed: true });
  const latest = useQuery({
    queryKey: latestKey(id),
    queryFn: ({ signal }) => api.get<StoredWorkflow>(path`workflows/${id}`, { signal }),
    refetchInterval: 4000,
    gcTime: 0,
  });
  const [session, setSession] = useState<Session>();
  if (!session && latest.data && types.data) {
    setSession(begin(latest.data));
  }

  if (!session || !latest.data) {
    const failed = [latest, types].find((query) => query.error);
    return (
      <Page title={id} parent={{ label: t('workflows'), href: '/workflows' }}>
        {failed ? <Failed error={failed.error} retry={() => void failed.refetch()} /> : <Loading />}
      </Page>
    );
  }

  return (
    <CurrentSession value={session}>
      <ReactFlowProvider>
        <Editor latest={latest.data} trouble={latest.error} />
      </ReactFlowProvider>
    </CurrentSession>
  );
}

function begin(stored: StoredWorkflow): Session {
  const session = new Session(stored);
  const asked = nodeByName(session.state.draft, new URLSearchParams(location.search).get('node') ?? '');
  if (asked) {
    session.select([asked.name]);
    session.set({ opened: asked[Key] });
  }

  return session;
}
