import './ProblemList.css';
import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { WorkflowProblem } from '../graph/inspection';
import { useTexts } from './texts';

/** Errors come first. The messages are the server's, in English. */
export function ProblemList({ problems, onNode }: { problems: WorkflowProblem[]; onNode?: (name: string) => void }) {
  const t = useTexts();
  return (
    <ul className="problems">
      {problems
        .toSorted((one, other) => one.severity.localeCompare(other.severity))
        .map(({ severity, node, message }, index) => (
          <li key={index} data-tone={severity === 'error' ? 'bad' : 'warn'}>
            {severity === 'error' ? <CircleAlert /> : <TriangleAlert />}
            <div className="verbatim">
              <span className="unseen">{t(`severity.${severity}`)} </span>
              {node !== null && !onNode && <strong>{node}</strong>}
              {node !== null && onNode && (
                <button type="button" onClick={() => onNode(node)}>
                  {node}
                </button>
              )}
              <p lang="en">{message}</p>
            </div>
          </li>
        ))}
    </ul>
  );
}
