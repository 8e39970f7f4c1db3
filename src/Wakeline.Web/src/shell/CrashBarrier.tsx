import { Bug } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { Button } from '../ui/Button';
import { useReason } from '../ui/reason';
import { Empty } from '../ui/States';
import { useTexts } from './texts';

interface Props {
  /** Going elsewhere tries again. */
  location: string;
  children: ReactNode;
}

interface State {
  crash?: { error: unknown };
}

/** Keeps the navigation when a screen throws, or when its code is gone because the server was upgraded. */
export class CrashBarrier extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { crash: { error } };
  }

  override componentDidUpdate(before: Props) {
    if (before.location !== this.props.location && this.state.crash) {
      this.setState({ crash: undefined });
    }
  }

  override render() {
    return this.state.crash ? <Crashed error={this.state.crash.error} /> : this.props.children;
  }
}

function Crashed({ error }: { error: unknown }) {
  const t = useTexts();
  const reasonOf = useReason();
  return (
    <div role="alert">
      <Empty icon={Bug} title={t('crashed')} text={reasonOf(error)}>
        <Button label={t('reload')} onClick={() => location.reload()} />
      </Empty>
    </div>
  );
}
