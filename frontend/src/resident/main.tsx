import "@fontsource-variable/inter";
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { ApiError } from "../api/client";
import "../ui/styles/base.css";
import { App } from "./App";
import "./page.css";

const retry = (failures: number, error: Error) => failures < 1 && error instanceof ApiError && error.isPassing;
const client = new QueryClient({ defaultOptions: { queries: { retry, staleTime: Infinity, networkMode: "always" } } });

const root = document.getElementById("root");
if (root) {
  createRoot(root).render(
    <QueryClientProvider client={client}>
      <App />
    </QueryClientProvider>,
  );
}
