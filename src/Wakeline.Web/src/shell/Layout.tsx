import './Layout.css';
import { LogOut, Settings2 } from 'lucide-react';
import { Suspense, useEffect, useRef, useState } from 'react';
import { Link, Redirect, Route, Switch, useLocation } from 'wouter';
import { useCaller } from '../api/caller';
import { signOut } from '../api/session';
import { Button } from '../ui/Button';
import { Dialog, DialogBody } from '../ui/Dialog';
import { mayLeave } from '../ui/leaving';
import { Loading } from '../ui/States';
import { CrashBarrier } from './CrashBarrier';
import logo from './logo.svg';
import { NoSuchPage } from './NoSuchPage';
import { PreferenceFields } from './PreferenceFields';
import { screens } from './screens';
import { useTexts } from './texts';

export function Layout() {
  const t = useTexts();
  const { scope } = useCaller();
  const [location] = useLocation();
  const main = useRef<HTMLElement>(null);
  const home = screens.find((screen) => screen.isFor(scope))?.name;

  // A link that leads to another page is gone with its own, and so would the keyboard's place be.
  useEffect(() => {
    window.scrollTo(0, 0);
    if (document.activeElement === document.body) {
      main.current?.focus({ preventScroll: true });
    }
  }, [location]);

  return (
    <div className="layout">
      <button type="button" className="skip button" onClick={() => main.current?.focus()}>
        {t('skip')}
      </button>
      <Sidebar />
      <main ref={main} tabIndex={-1}>
        <CrashBarrier location={location}>
          <Suspense fallback={<Loading />}>
            <Switch>
              <Route path="/">{home ? <Redirect to={`/${home}`} replace /> : <NoSuchPage />}</Route>
              {screens.map(({ name, Content }) => (
                <Route key={name} path={`/${name}/*?`}>
                  <Content />
                </Route>
              ))}
              <Route component={NoSuchPage} />
            </Switch>
          </Suspense>
        </CrashBarrier>
      </main>
    </div>
  );
}

function Sidebar() {
  const t = useTexts();
  const caller = useCaller();
  const [location] = useLocation();
  const [isChoosing, setChoosing] = useState(false);
  const visible = screens.filter((screen) => screen.isFor(caller.scope));
  return (
    <header className="sidebar">
      <div className="brand">
        <img src={logo} alt="" width={26} height={26} />
        <span>Wakeline</span>
      </div>
      <nav aria-label={t('navigation')}>
        {visible.map(({ name, Icon }) => (
          <Link
            key={name}
            href={`/${name}`}
            title={t(name)}
            aria-current={location.split('/')[1] === name ? 'page' : undefined}
          >
            <Icon />
            <span>{t(name)}</span>
          </Link>
        ))}
      </nav>
      <div className="sidebar-foot">
        <span className="clipped muted" title={caller.name}>
          {caller.name}
        </span>
        <Button label={t('preferences')} icon={Settings2} iconOnly variant="quiet" onClick={() => setChoosing(true)} />
        <Button label={t('signOut')} icon={LogOut} iconOnly variant="quiet" onClick={() => mayLeave() && signOut()} />
      </div>
      {isChoosing && (
        <Dialog title={t('preferences')} onClose={() => setChoosing(false)}>
          <DialogBody>
            <PreferenceFields />
          </DialogBody>
        </Dialog>
      )}
    </header>
  );
}
