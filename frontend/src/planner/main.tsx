import "../ui/styles/index.css";
import "./shell/shell.css";
import "./start/start.css";
import { QueryClientProvider } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { createRoot } from "react-dom/client";
import { Guard, Toasts } from "../ui";
import { queryClient } from "./queries";
import { contributed } from "./registry";
import { useRoute } from "./route";
import { Editor } from "./shell/Editor";
import { NewSite } from "./start/NewSite";
import { StartPage } from "./start/StartPage";

function Page() {
  const [page, siteId, step] = useRoute();
  if (page === "sites" && siteId) return <Editor key={siteId} siteId={siteId} stepName={step} />;
  return page === "new" ? <NewSite /> : <StartPage />;
}

// A file dropped beside a drop zone would otherwise replace the page.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());

createRoot(document.getElementById("root") ?? document.body).render(
  <QueryClientProvider client={queryClient}>
    <Guard>
      {contributed.gates().reduce<ReactNode>(
        (inner, Gate) => (
          <Gate>{inner}</Gate>
        ),
        <Page />,
      )}
    </Guard>
    <Toasts />
  </QueryClientProvider>,
);
