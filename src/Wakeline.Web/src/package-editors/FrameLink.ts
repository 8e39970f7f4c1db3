import { readMessage, type ClosingHook, type FromFrame, type ToFrame } from './messages';

const PatienceInMilliseconds = 5000;

/** How a hook ended: it was let through, it refused with a reason, or it never answered. */
export type Outcome = { refusal: string | null } | 'silent';

/** The console's end of the messages to and from one frame. */
export class FrameLink {
  private readonly waiting = new Map<number, (outcome: Outcome) => void>();
  private readonly life = new AbortController();
  private lastId = 0;

  constructor(
    private readonly frame: Window,
    onMessage: (message: FromFrame) => void,
  ) {
    const listen = ({ source, origin, data }: MessageEvent<unknown>) => {
      const message = source === frame && origin === 'null' ? readMessage(data) : undefined;
      if (message?.kind === 'done') {
        this.waiting.get(message.id)?.(message);
      } else if (message) {
        onMessage(message);
      }
    };
    addEventListener('message', listen, { signal: this.life.signal });
  }

  /** An opaque origin has no name, so a message cannot be addressed to it. */
  post(message: ToFrame | string): void {
    if (!this.life.signal.aborted) {
      this.frame.postMessage(message, '*');
    }
  }

  /** A frame that has once been silent is not asked again, so it cannot hold the dialog open. */
  async run(hook: ClosingHook): Promise<Outcome> {
    if (this.life.signal.aborted) {
      return { refusal: null };
    }

    const id = ++this.lastId;
    const outcome = await new Promise<Outcome>((resolve) => {
      this.waiting.set(id, resolve);
      setTimeout(() => resolve('silent'), PatienceInMilliseconds);
      this.post({ kind: 'hook', id, hook });
    });
    this.waiting.delete(id);
    if (outcome === 'silent') {
      this.close();
    }

    return outcome;
  }

  close(): void {
    this.life.abort();
  }
}
