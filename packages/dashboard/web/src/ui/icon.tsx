const RING = "M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5Z";

/** Each is one stroked path on a grid of 16. */
const PATHS = {
  runs: "M2 3.5h8M5 8h9M3.5 12.5h6",
  conversation:
    "M4 2.5h8a2 2 0 0 1 2 2v5a2 2 0 0 1-2 2H8L5 14v-2.5H4a2 2 0 0 1-2-2v-5a2 2 0 0 1 2-2Z",
  agent: "M8 1.75 13.5 4.9v6.2L8 14.25 2.5 11.1V4.9ZM8 6.5a1.5 1.5 0 1 0 0 3 1.5 1.5 0 0 0 0-3Z",
  map: "M1.75 6.25h3.5v3.5h-3.5ZM10.75 2h3.5v3.5h-3.5ZM10.75 10.5h3.5V14h-3.5ZM5.25 8H8m2.75-4.25H8v8.5h2.75",
  tool: "M10.5 2.1a3.7 3.7 0 0 0-3.6 4.9L2.4 11.5a1.5 1.5 0 0 0 2.1 2.1L9 9.1a3.7 3.7 0 0 0 4.9-3.6L11.7 7 9 4.3Z",
  plug: "M6 2v3m4-3v3M4 5h8v2.5a4 4 0 0 1-8 0ZM8 11.5V14",
  model: "M8 2c.5 3.6 2.4 5.5 6 6-3.6.5-5.5 2.4-6 6-.5-3.6-2.4-5.5-6-6 3.6-.5 5.5-2.4 6-6Z",
  phase: "M4 14V2.5h8.5l-2 3 2 3H4",
  decision: "M8 2 14 8l-6 6-6-6Z",
  dot: "M8 5.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5Z",
  search: "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9Zm3.3 7.8 3.2 3.2",
  arrow: "M3 8h10M9 4l4 4-4 4",
  down: "m4.5 6.5 3.5 3.5 3.5-3.5",
  right: "M6.5 4.5 10 8l-3.5 3.5",
  close: "m4 4 8 8m0-8-8 8",
  check: "m3.5 8.5 3 3 6-7",
  copy: "M6 6h7.5v7.5H6ZM10 3.5v-1H2.5V10h1",
  retry: "M13 8a5 5 0 1 1-1.7-3.75L13 5.75m0-3.25v3.25H9.75",
  bolt: "M9 2 3.5 9H8l-1 5 5.5-7H8Z",
  alert: "M8 2.25 14.25 13H1.75ZM8 6.5V9m0 2v.01",
  lock: "M3.5 7h9v6.5h-9ZM5.5 7V5a2.5 2.5 0 0 1 5 0v2",
  leave: "M6.5 2.5H3v11h3.5M7 8h7m-3-3 3 3-3 3",
  user: "M8 2.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5ZM3 13.5a5 4 0 0 1 10 0",
  keyboard: "M1.75 4h12.5v8H1.75ZM5.5 9.5h5M5 6.75h.01M8 6.75h.01m2.99 0h.01",
  theme: "M13.5 9.5a5.8 5.8 0 1 1-7-7 5.5 5.5 0 0 0 7 7Z",
  zoom: "M2 3.5v9m12-9v9M4.5 8h7M6 6.5 4.5 8 6 9.5m4-3L11.5 8 10 9.5",
  link: "m6.2 9.8 3.6-3.6M7.3 4.2l1-1a3.1 3.1 0 0 1 4.5 4.5l-1 1m-3.1 3.1-1 1a3.1 3.1 0 0 1-4.5-4.5l1-1",
  complete: `${RING}M5.4 8.2l1.8 1.8 3.4-3.8`,
  failed: `${RING}M6 6l4 4m0-4-4 4`,
  cancelled: `${RING}M5.5 8h5`,
  active: "M8 1.75A6.25 6.25 0 1 1 1.75 8",
};

export type IconName = keyof typeof PATHS;

/** A decoration. What it means has to be said in text beside it. */
export function Icon({ name, size = 16 }: { name: IconName; size?: number }) {
  return (
    <svg
      aria-hidden="true"
      width={size}
      height={size}
      viewBox="0 0 16 16"
      fill="none"
      stroke="currentColor"
      strokeWidth="1.4"
      strokeLinecap="round"
      strokeLinejoin="round"
    >
      <path d={PATHS[name]} />
    </svg>
  );
}
