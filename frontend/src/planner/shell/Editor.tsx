import { useQuery } from "@tanstack/react-query";
import { ArrowRight, MapPinOff } from "lucide-react";
import { useEffect, useMemo, useState } from "react";
import { useStore } from "zustand";
import { ApiError } from "../../api/client";
import { MapProvider, stopTool } from "../../map";
import { fittedProjection, localProjection } from "../../map/projection";
import { Button, Empty, Guard, LinkButton, Loading } from "../../ui";
import { contributed } from "../registry";
import { siteLink } from "../route";
import { EditorContext, useEditor, useSessionState } from "../session/hooks";
import { isActive, RunFollower, useRuns } from "../session/runs";
import { Scene } from "../session/Scene";
import { serverFor, type Stored } from "../session/server";
import { Session } from "../session/Session";
import { tabStore } from "../tabStore";
import { Conflict } from "./Conflict";
import { EditorBar } from "./EditorBar";
import { Parts } from "./Parts";
import { PlannerMap } from "./PlannerMap";
import { type Step, STEPS } from "./steps";
import { Strip } from "./Strip";
import { TopBar } from "./TopBar";

/** A reload stays on the layout that was shown, which need not be the one that was changed last. */
const shownLayouts = tabStore<string>("layouts");

export function Editor({ siteId, stepName }: { siteId: string; stepName?: string }) {
  const query = useQuery({
    queryKey: ["open", siteId],
    queryFn: serverFor(siteId).load,
    gcTime: 0,
  });
  if (query.data)
    return <OpenSite stored={query.data} step={STEPS.find(({ name }) => name === stepName) ?? STEPS[0]} />;
  return (
    <>
      <TopBar isInterim={!query.error} />
      <main className="page-state stack">
        {query.error ? <Unopened error={query.error} retry={query.refetch} /> : <Loading label="Opening the site…" />}
      </main>
    </>
  );
}

function Unopened({ error, retry }: { error: Error; retry: () => unknown }) {
  const actions = (
    <div className="row">
      {error instanceof ApiError && error.isPassing && <Button onClick={() => retry()}>Try again</Button>}
      <LinkButton href="#/">Back to all sites</LinkButton>
    </div>
  );
  return (
    <div role="alert">
      <Empty icon={MapPinOff} title="This site cannot be opened" action={actions}>
        {error.message}
      </Empty>
    </div>
  );
}

function OpenSite({ stored, step }: { stored: Stored; step: Step }) {
  const [editor] = useState(() => {
    const { id } = stored.site;
    const session = new Session(serverFor(id), stored, shownLayouts.getState()[id]);
    session.store.subscribe(({ layout }) => {
      if (shownLayouts.getState()[id] !== layout.id) shownLayouts.setState({ [id]: layout.id });
    });
    return { session, scene: new Scene(session) };
  });
  const [origin] = useState(() => stored.site.study.site.boundary.coordinates.flat(3) as number[]);
  const fits = useStore(editor.session.store, (state) => state.site.projection);
  const projection = useMemo(() => (fits ? fittedProjection(fits) : localProjection(origin)), [fits, origin]);
  return (
    <EditorContext value={editor}>
      <MapProvider projection={projection}>
        <div className="app">
          <EditorBar />
          <main className="workspace">
            <StepRail siteId={stored.site.id} current={step} />
            <Panel key={step.name} step={step} />
            <PlannerMap>
              <Strip step={step.name} />
              {contributed.layers().map(({ component: Layer, steps }, index) => (
                <Guard key={index}>{(steps?.includes(step.name) ?? true) && <Layer />}</Guard>
              ))}
            </PlannerMap>
          </main>
        </div>
        <Conflict />
        <RunFollowers />
      </MapProvider>
    </EditorContext>
  );
}

function StepRail({ siteId, current }: { siteId: string; current: Step }) {
  return (
    <nav className="rail" aria-label="Steps">
      {STEPS.map(({ name, title, icon: Icon }) => (
        <a key={name} href={siteLink(siteId, name)} aria-current={name === current.name && "step"}>
          <Icon size={20} strokeWidth={1.75} />
          {title}
        </a>
      ))}
    </nav>
  );
}

function Panel({ step }: { step: Step }) {
  const siteId = useSessionState((state) => state.site.id);
  const { scene } = useEditor();
  useEffect(() => stopTool, []);
  useEffect(() => () => scene.select([]), [scene]);
  const next = STEPS[STEPS.indexOf(step) + 1];
  return (
    <section className={step.wide ? "panel wide" : "panel"} aria-label={`${step.title} step`}>
      <header>
        <h2>{step.title}</h2>
        <p className="muted">{step.summary}</p>
      </header>
      <Parts of={contributed.sections().filter((section) => section.step === step.name)} />
      {next && (
        <footer>
          <LinkButton variant="quiet" href={siteLink(siteId, next.name)}>
            Next: {next.title} <ArrowRight size={16} />
          </LinkButton>
        </footer>
      )}
    </section>
  );
}

function RunFollowers() {
  return useRuns()
    .data?.filter(isActive)
    .map(({ id }) => <RunFollower key={id} runId={id} />);
}
