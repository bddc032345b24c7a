import { useEffect, useMemo, useRef, useState } from "react";
import { Link } from "wouter";
import { errorRate, latency } from "../agents/figures.tsx";
import type { AgentMap, Figures } from "../api/types.ts";
import { Badge } from "../ui/controls.tsx";
import { compact, percent } from "../ui/format.ts";
import { Icon } from "../ui/icon.tsx";
import { draw, NODE } from "./layout.ts";

/** More than this is neither readable nor quick to lay out. */
const MOST_AGENTS = 60;
const MOST_EDGES = 120;
/** The share of failed calls from which an edge is drawn as failing. */
const FAILING = 0.05;

export function Graph({ map, hrefOf }: { map: AgentMap; hrefOf(agent: string): string }) {
  const [pointed, setPointed] = useState<string>();
  const { names, edges } = busiestOf(map);
  const figures = new Map(map.agents.map((agent) => [agent.name, agent]));

  // Figures change with each call. The places change only with the shape.
  const pairs = edges.map(({ caller, callee }) => [names.indexOf(caller), names.indexOf(callee)]);
  const shape = JSON.stringify(pairs);
  const drawing = useMemo(() => draw(names.length, JSON.parse(shape)), [names.length, shape]);

  const [frame, zoom] = useFit(drawing.width);

  const most = Math.max(...edges.map((edge) => edge.calls));
  const near = edges.filter(({ caller, callee }) => pointed === caller || pointed === callee);
  const lit = new Set([pointed, ...near.flatMap(({ caller, callee }) => [caller, callee])]);
  const isPartial =
    map.truncated || edges.length < map.edges.length || names.length < map.agents.length;

  return (
    <section ref={frame} className="map" aria-label="Which agent calls which">
      {isPartial && <p className="muted map-note">Only the busiest agents and calls are drawn.</p>}
      <div className="drawing" style={{ width: drawing.width, height: drawing.height, zoom }}>
        <svg width={drawing.width} height={drawing.height} aria-hidden="true">
          <marker
            id="head"
            viewBox="0 0 8 8"
            refX="8"
            refY="4"
            markerWidth="8"
            markerHeight="8"
            markerUnits="userSpaceOnUse"
            orient="auto"
          >
            <path d="M0 0 8 4 0 8Z" />
          </marker>
          {edges.map((edge, index) => {
            const { x = 0, y = 0, path } = drawing.edges[index] ?? {};
            const failing = (errorRate(edge) ?? 0) >= FAILING ? "failing" : "";
            const dimmed = pointed !== undefined && !near.includes(edge) ? "dimmed" : "";
            return (
              <g key={`${pairs[index]}`} className={`edge ${failing} ${dimmed}`}>
                <path d={path} strokeWidth={1 + 1.5 * (edge.calls / most)} markerEnd="url(#head)" />
                <rect x={x - 21} y={y - 10} width="42" height="20" rx="10" />
                <text x={x} y={y}>
                  {compact(edge.calls)}
                </text>
              </g>
            );
          })}
        </svg>
        {names.map((name, index) => {
          const { x = 0, y = 0 } = drawing.nodes[index] ?? {};
          return (
            <Link
              key={name}
              href={hrefOf(name)}
              title={name}
              className={`node ${pointed !== undefined && !lit.has(name) ? "dimmed" : ""}`}
              style={{ left: x, top: y, ...NODE }}
              onPointerEnter={() => setPointed(name)}
              onPointerLeave={() => setPointed(undefined)}
              onFocus={() => setPointed(name)}
              onBlur={() => setPointed(undefined)}
            >
              <NodeText name={name} figures={figures.get(name)} />
            </Link>
          );
        })}
      </div>
    </section>
  );
}

/** How much to shrink something this wide to fit a frame. Past a limit, the frame scrolls. */
function useFit(width: number) {
  const frame = useRef<HTMLElement>(null);
  const [room, setRoom] = useState(Infinity);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setRoom(entry?.contentRect.width ?? Infinity));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  return [frame, Math.max(0.7, Math.min(1, (room - 1) / width))] as const;
}

function NodeText({ name, figures }: { name: string; figures: Figures | undefined }) {
  const rate = (figures && errorRate(figures)) ?? 0;
  return (
    <>
      <span className="row">
        <Icon name="agent" size={14} />
        <b className="clip">{name}</b>
        {rate > 0 && (
          <Badge tone={rate >= FAILING ? "bad" : "neutral"}>{percent(rate)} failed</Badge>
        )}
      </span>
      <span className="clip muted">
        {figures?.calls
          ? `${compact(figures.calls)} ${figures.calls === 1 ? "call" : "calls"} · p95 ${latency(figures.p95Ms)}`
          : "no finished call"}
      </span>
    </>
  );
}

/** In the order of their names, so that the drawing stays still while the figures change. */
function busiestOf(map: AgentMap) {
  const byCalls = (a: Figures, b: Figures) => b.calls - a.calls;
  const known = map.agents.toSorted(byCalls).map(({ name }) => name);
  const all = new Set([...known, ...map.edges.flatMap(({ caller, callee }) => [caller, callee])]);
  const names = [...all].slice(0, MOST_AGENTS).sort();
  const edges = map.edges
    .filter(({ caller, callee }) => names.includes(caller) && names.includes(callee))
    .sort(byCalls)
    .slice(0, MOST_EDGES)
    .sort((a, b) => a.caller.localeCompare(b.caller) || a.callee.localeCompare(b.callee));
  return { names, edges };
}
