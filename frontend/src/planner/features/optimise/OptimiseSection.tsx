import { Sparkles } from "lucide-react";
import type { ReactNode } from "react";
import { create } from "zustand";
import {
  Await,
  Button,
  Disclosure,
  Failed,
  format,
  type JsonSchema,
  NumberField,
  SchemaForm,
  Section,
  Select,
} from "../../../ui";
import { RunProgress, type Schemas, useLayout, useMethods, useRun, useSite } from "../../kit";
import { Curve, Outcome } from "./Progress";

type Request = Schemas["OptimizeRunRequest"];

const SECONDS = [10, 30, 60, 300, 1800, 3600];
const DEFAULTS = { method: "auto", objective: "aep", seconds: 60, settings: {} } satisfies Request;

/** What was asked for on each site. It outlasts a visit to another step. */
const useRequests = create<Record<string, Request>>(() => ({}));

function useRequest() {
  const { site } = useSite();
  const request = { ...DEFAULTS, ...useRequests((requests) => requests[site.id]) };
  return [request, (change: Request) => useRequests.setState({ [site.id]: { ...request, ...change } })] as const;
}

export function OptimiseSection() {
  const { canEdit } = useSite();
  const { run, active, error, start } = useRun("optimize");
  const methods = useMethods();
  const [request] = useRequest();
  const isRunning = active && run && !run.finished_at;
  return (
    <Section title="Optimise">
      {isRunning ? (
        <>
          <RunProgress run={run} />
          <Curve run={run} />
        </>
      ) : (
        <>
          <Await query={methods}>
            {({ objectives }) => (
              <Aim objectives={objectives}>
                <Button
                  variant="primary"
                  icon={Sparkles}
                  busy={active}
                  disabled={!canEdit}
                  onClick={() => start(request)}
                >
                  Optimise
                </Button>
              </Aim>
            )}
          </Await>
          <Failed error={error} />
          {methods.data && (
            <Disclosure
              summary={
                request.method === "auto"
                  ? "Advanced"
                  : `Advanced: ${methods.data.methods.find(({ name }) => name === request.method)?.title}`
              }
            >
              <Advanced methods={methods.data.methods} />
            </Disclosure>
          )}
          {run && !error && <Outcome run={run} />}
        </>
      )}
    </Section>
  );
}

function Aim({ objectives, children }: Pick<Schemas["Methods"], "objectives"> & { children: ReactNode }) {
  const { study } = useSite();
  const planned = useLayout().layout.turbines.filter(({ existing }) => !existing).length;
  const [request, set] = useRequest();
  const isExact = typeof request.turbines === "number";
  const counts = [
    ...(planned ? [{ value: "same", label: `The same ${format.number(planned)}` }] : []),
    { value: "most", label: "As many as fit" },
    { value: "exact", label: "A number…" },
  ];
  return (
    <div className="columns aim">
      <Select
        label="Optimise for"
        value={request.objective}
        options={objectives.map(({ name, title, needs_costs }) => ({
          value: name,
          label: needs_costs && !study.costs ? `${title} (needs costs)` : title,
          disabled: needs_costs && !study.costs,
        }))}
        onChange={(objective) => set({ objective })}
      />
      <Select
        label="Turbines"
        value={isExact ? "exact" : request.turbines || !planned ? "most" : "same"}
        options={counts}
        onChange={(choice) => set({ turbines: choice === "exact" ? planned || 10 : choice === "most" ? "most" : null })}
      />
      {isExact && (
        <NumberField
          label="How many"
          integer
          min={1}
          value={Number(request.turbines)}
          onChange={(turbines) => set({ turbines })}
        />
      )}
      <Select
        label="Time"
        value={String(request.seconds)}
        options={SECONDS.map((seconds) => ({
          value: String(seconds),
          label: seconds < 60 ? `${seconds} s` : `${seconds / 60} min`,
        }))}
        onChange={(seconds) => set({ seconds: Number(seconds) })}
      />
      {children}
    </div>
  );
}

function Advanced({ methods }: Pick<Schemas["Methods"], "methods">) {
  const types = Object.keys(useSite().study.turbine_types);
  const [request, set] = useRequest();
  const method = methods.find(({ name }) => name === request.method);
  return (
    <>
      <Select
        label="Method"
        hint={method?.summary}
        value={request.method}
        options={methods.map(({ name, title }) => ({ value: name, label: title }))}
        onChange={(name) => set({ method: name, settings: {} })}
      />
      <SchemaForm
        key={request.method}
        schema={(method?.settings_schema ?? {}) as JsonSchema}
        value={request.settings}
        onChange={(settings) => set({ settings })}
      />
      {types.length > 1 && (
        <Select
          label="Type of added turbines"
          value={request.type ?? ""}
          options={[{ value: "", label: "Automatic" }, ...types.map((name) => ({ value: name, label: name }))]}
          onChange={(type) => set({ type: type || null })}
        />
      )}
      <div className="columns">
        <NumberField label="Seed" integer min={0} value={request.seed ?? 1} onChange={(seed) => set({ seed })} />
        <NumberField
          label="Starts"
          integer
          min={1}
          max={64}
          value={request.starts ?? 1}
          onChange={(starts) => set({ starts })}
        />
      </div>
      <p className="hint">Each start searches for the whole time with another seed. The best is kept.</p>
    </>
  );
}
