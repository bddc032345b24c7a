import { QueryClientProvider } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { queries } from "./api/queries.ts";
import { Shell } from "./shell/shell.tsx";
import { useTheme } from "./shell/theme.tsx";

function App() {
  useTheme();
  return <Shell />;
}

createRoot(document.getElementById("root") as HTMLElement).render(
  <QueryClientProvider client={queries}>
    <App />
  </QueryClientProvider>,
);
