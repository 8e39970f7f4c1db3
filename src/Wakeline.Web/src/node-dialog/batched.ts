interface Batch<Question, Answer> {
  questions: Question[];
  answers: Promise<Answer[]>;
  /** How many of those who asked still wait. */
  waiting: number;
  stop: AbortController;
}

/** Makes one request of the questions that are asked in the same moment. It is stopped when nobody waits for it. */
export function batched<Question, Answer>(
  most: number,
  send: (questions: Question[], signal: AbortSignal) => Promise<Answer[]>,
): (question: Question, signal?: AbortSignal) => Promise<Answer> {
  let open: Batch<Question, Answer> | undefined;

  function begin(): Batch<Question, Answer> {
    const [questions, stop] = [[] as Question[], new AbortController()];
    const answers = new Promise((resolve) => setTimeout(resolve, 10)).then(() => {
      open = open?.questions === questions ? undefined : open;
      return send(questions, stop.signal);
    });
    return { questions, answers, waiting: 0, stop };
  }

  return async (question, signal) => {
    const batch = open && open.questions.length < most && !open.stop.signal.aborted ? open : begin();
    const place = batch.questions.push(question) - 1;
    open = batch;
    batch.waiting++;
    signal?.addEventListener('abort', () => --batch.waiting === 0 && batch.stop.abort());
    return (await batch.answers)[place] as Answer;
  };
}
