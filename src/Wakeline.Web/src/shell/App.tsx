import { QueryClientProvider } from '@tanstack/react-query';
import { useLayoutEffect } from 'react';
import { Router } from 'wouter';
import { Caller, type ApiKey } from '../api/caller';
import { queryClient, useRead } from '../api/queries';
import { useSession } from '../api/session';
import { usePreferences } from '../text/preferences';
import { navigateIfAllowed } from '../ui/leaving';
import { Loaded } from '../ui/States';
import { Toasts } from '../ui/Toasts';
import { Layout } from './Layout';
import { SignInAgain, SignInPage } from './SignIn';

// What one key was shown is not for the next.
useSession.subscribe(({ key }) => key === null && queryClient.clear());

export function App() {
  const key = useSession((session) => session.key);
  const { language, theme } = usePreferences();

  useLayoutEffect(() => {
    document.documentElement.lang = language;
    document.documentElement.dataset['theme'] = theme;
  }, [language, theme]);

  return (
    <QueryClientProvider client={queryClient}>
      <Router base="/console" aroundNav={navigateIfAllowed}>
        {key === null ? <SignInPage /> : <SignedIn />}
      </Router>
      <Toasts />
    </QueryClientProvider>
  );
}

function SignedIn() {
  const isRefused = useSession((session) => session.isRefused);
  const whoami = useRead<ApiKey>('whoami');
  if (whoami.data === undefined) {
    return isRefused ? <SignInPage /> : <Loaded query={whoami}>{() => null}</Loaded>;
  }

  return (
    <Caller value={whoami.data}>
      <Layout />
      {isRefused && <SignInAgain />}
    </Caller>
  );
}
