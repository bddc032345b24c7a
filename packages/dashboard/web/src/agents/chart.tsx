import { type PointerEvent, useState } from "react";
import type { Period } from "../api/types.ts";
import { Card } from "../ui/layout.tsx";
import { share, ticksOver } from "../ui/scale.ts";
import { axisLabel, clock, roundTimes } from "./clock.ts";
import { highestOf, Plot, type PlotProps } from "./plot.tsx";

interface ChartProps extends Omit<PlotProps, "top"> {
  title: string;
  period: Period;
  format(value: number): string;
}

/** Series over a period. The pointer or the arrow keys read out one step. */
export function Chart({ title, period, format, shape, series }: ChartProps) {
  const [step, setStep] = useState<number>();
  const steps = series[0]?.values.length ?? 0;
  const levels = ticksOver(highestOf(series), 4);
  const top = levels.at(-1) ?? 1;
  const readings = (at: number) =>
    series.map(({ name, colour, values }) => {
      const value = values[at];
      return { name, colour, text: value === undefined ? "no calls" : format(value) };
    });
  const timeAt = (at: number) => clock(period.since + at * period.stepMs, period);
  const follow = ({ clientX, currentTarget }: PointerEvent) => {
    const { left, width } = currentTarget.getBoundingClientRect();
    setStep(Math.max(0, Math.min(steps - 1, Math.floor(((clientX - left) / width) * steps))));
  };
  const spoken = step ?? steps - 1;

  const legend = series.length > 1 && (
    <ul className="row legend">
      {series.map(({ name, colour }) => (
        <li key={name} className="row">
          <i className="swatch" style={{ background: colour }} />
          {name}
        </li>
      ))}
    </ul>
  );
  return (
    <Card title={title} actions={legend}>
      <div className="chart" onPointerMove={follow} onPointerLeave={() => setStep(undefined)}>
        {levels.map((level) => (
          <div key={level} className="level" style={{ bottom: share(level / top) }}>
            <span>{level === 0 ? "0" : format(level)}</span>
          </div>
        ))}
        <Plot shape={shape} series={series} top={top} />
        <div className="times">
          {roundTimes(period).map((ms) => (
            <span
              key={ms}
              style={{ left: share((ms - period.since) / (period.until - period.since)) }}
            >
              {axisLabel(ms, period)}
            </span>
          ))}
        </div>
        <input
          className="unseen"
          type="range"
          aria-label={`${title}: time`}
          aria-valuetext={[
            timeAt(spoken),
            ...readings(spoken).map(({ name, text }) => `${name} ${text}`),
          ].join(", ")}
          max={steps - 1}
          value={spoken}
          onChange={(event) => setStep(event.target.valueAsNumber)}
          onFocus={() => setStep(spoken)}
          onBlur={() => setStep(undefined)}
        />
        {step !== undefined && (
          <div className="crosshair" style={{ left: share((step + 0.5) / steps) }}>
            <div className={`readout ${step > steps / 2 ? "before" : ""}`}>
              <p className="muted">{timeAt(step)}</p>
              {readings(step).map(({ name, colour, text }) => (
                <p key={name} className="row">
                  <i className="swatch" style={{ background: colour }} />
                  {name} <b className="push">{text}</b>
                </p>
              ))}
            </div>
          </div>
        )}
      </div>
    </Card>
  );
}
