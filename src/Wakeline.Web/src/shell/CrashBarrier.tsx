import { Bug } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { Button } from '../ui/Button';
import { useReason } from '../ui/reason';
import { Empty } from '../ui/States';
import { useTexts } from './texts';

interface Props {
  /** Going elsewhere tries again. */
  location: string;
  /** Puts the report where the children would have been seen, such as in a dialog. */
  around?: (report: ReactNode) => ReactNode;
  children: ReactNode;
}

interface State {
  crash?: { error: unknown };
}

/** Keeps the rest of the page when a part throws, or when its code is gone because the server was upgraded. */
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
    const { around = (report) => report, children } = this.props;
    return this.state.crash ? around(<Crashed error={this.state.crash.error} />) : children;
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
