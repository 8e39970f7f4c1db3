import 'uplot/dist/uPlot.min.css';
import './overview.css';
import { useEffect, useRef, useState } from 'react';
import uPlot from 'uplot';
import { useLocale } from '../text/preferences';
import { useFormats } from '../text/useFormats';
import { useScheme, useWidth } from '../ui/drawing';
import { Card } from '../ui/Page';
import { useMeasureFormat, type Graph } from './graphs';
import { Height, optionsOf } from './plot';
import { highestOf, totalOf, type Overview } from './samples';
import { useTexts } from './texts';

export function Chart({ graph, overview: { data: samples, stepSeconds } }: { graph: Graph; overview: Overview }) {
  const t = useTexts();
  const formats = useFormats();
  const formatted = useMeasureFormat();
  const frame = useRef<HTMLDivElement>(null);
  const [width, scheme, locale] = [useWidth(frame), useScheme(), useLocale()];
  const [plot, setPlot] = useState<uPlot>();
  const [pointedAt, setPointedAt] = useState<number>();

  useEffect(() => {
    if (frame.current === null || width === 0) {
      return;
    }

    const options = optionsOf({
      width,
      locale,
      colours: graph.lines.map((line) => line.colour),
      isSeconds: graph.name === 'oldest',
      formatSeconds: (seconds) => formats.duration(seconds * 1000),
      onPoint: setPointedAt,
    });
    const made = new uPlot(options, [[], ...graph.lines.map(() => [])], frame.current);
    setPlot(made);
    return () => made.destroy();
  }, [graph, width, scheme, locale, formats]);

  useEffect(() => {
    const lines = graph.lines.map(({ measure }) => samples.map((sample) => sample[measure]));
    plot?.setData([samples.map(({ at }) => Date.parse(at) / 1000), ...lines]);
  }, [plot, graph, samples]);

  const sample = pointedAt === undefined ? undefined : samples[pointedAt];
  const summaries = graph.lines.map(({ measure }) => {
    const value = formatted(measure, (graph.isCount ? totalOf : highestOf)(samples, measure));
    return t(graph.isCount ? 'inAll' : 'atMost', { measure: t(measure), value });
  });
  const unit = t(graph.isCount ? 'per' : 'highestIn', { step: formats.duration(stepSeconds * 1000) });
  return (
    <Card
      title={t(graph.name)}
      actions={<span className="muted chart-note">{sample ? formats.dateTime(sample.at) : unit}</span>}
      flush
    >
      <div className="chart">
        <div ref={frame} style={{ height: Height }} role="img" aria-label={summaries.join(' ')} />
        <div className="row chart-note">
          {graph.lines.map(({ measure, colour }) => (
            <span key={measure}>
              <i className="swatch" style={{ background: `var(${colour})` }} /> {t(measure)}{' '}
              {sample && <strong>{formatted(measure, sample[measure])}</strong>}
            </span>
          ))}
        </div>
      </div>
    </Card>
  );
}
