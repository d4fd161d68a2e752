import { useMutation } from "@tanstack/react-query";
import { Eye, Globe } from "lucide-react";
import { useMap } from "../../../map";
import {
  Button,
  Checkbox,
  Disclosure,
  Empty,
  Failed,
  format,
  Notice,
  NumberField,
  Section,
  TextField,
  toast,
  toastError,
} from "../../../ui";
import { api, type Layout, ok, tabStore, useLayout, useSite } from "../../kit";
import { TooLoudNotice } from "../impact/Neighbours";
import { useImpact } from "../impact/state";
import { Preview } from "./Preview";
import { PUBLICATIONS, usePublishing } from "./publications";

const MOST_LAYOUTS = 5;

interface Form {
  title?: string;
  description?: string;
  /** The public name of each chosen layout, by its id. */
  names?: Record<string, string>;
}

/** By site, so that what was typed is still there after a look at another step, or a reload. */
const useForms = tabStore<Form>("publishing");
const plannedCount = (layout: Layout) => layout.turbines.filter(({ existing }) => !existing).length;

export function Publish() {
  const { isLocal } = useMap().projection;
  const offered = useLayout().layouts.filter(plannedCount);
  return (
    <Section title="Publish for residents">
      {isLocal || !offered.length ? (
        <Empty icon={Globe} title="Nothing to publish yet">
          {isLocal
            ? "Residents need a map, and this site has no place on earth."
            : "Place turbines in the Layout step first."}
        </Empty>
      ) : (
        <PublishForm offered={offered} />
      )}
    </Section>
  );
}

function PublishForm({ offered }: { offered: Layout[] }) {
  const { site, study, path, canEdit, saved } = useSite();
  const { layout: current } = useLayout();
  const form = useForms((forms) => forms[site.id]);
  const { title = study.name ?? "", description = "", names = { [current.id]: current.name } } = form ?? {};
  const change = (keys: Form) => useForms.setState({ [site.id]: { ...form, ...keys } });
  const chosen = offered.filter(({ id }) => id in names);
  const { publish, withdraw } = usePublishing();
  const draft = useMutation({
    async mutationFn() {
      await saved();
      const layouts = chosen.map(({ id }) => ({ layout_id: id, name: names[id]?.trim() || null }));
      return ok(api.POST(PUBLICATIONS, { params: { path }, body: { title: title.trim(), description, layouts } }));
    },
  });

  function toggle({ id, name }: Layout, wanted: boolean) {
    const others = Object.fromEntries(Object.entries(names).filter(([other]) => other !== id));
    change({ names: wanted ? { ...others, [id]: name } : others });
  }

  function discard() {
    if (publish.isPending) return;
    if (draft.data) withdraw.mutate(draft.data.id);
    draft.reset();
  }

  function release(id: string) {
    function onSuccess() {
      draft.reset();
      toast("Published. Anyone with the link can open it.");
      // The link is at the top. The dialog first hands the focus back to the button at the bottom.
      requestAnimationFrame(() => setTimeout(() => document.querySelector(".panel")?.scrollTo({ top: 0 })));
    }
    publish.mutate(id, { onSuccess, onError: (error) => (draft.reset(), toastError(error)) });
  }

  return (
    <>
      <p className="muted">
        A page on which people tap their home to see noise, shadow and the view. It never shows costs or private layers,
        and does not follow later edits.
      </p>
      <TextField live label="Title" maxLength={200} value={title} onChange={(title) => change({ title })} />
      <TextField
        {...{ live: true, multiline: true, label: "Description", maxLength: 10_000 }}
        placeholder="Who is planning, what happens next, and whom to ask"
        value={description}
        onChange={(description) => change({ description })}
      />
      <div className="stack" role="group" aria-label="Layouts to publish">
        {offered.map((layout) => (
          <div key={layout.id} className="stack">
            <Checkbox
              label={layout.name}
              hint={format.count(plannedCount(layout), "turbine")}
              checked={layout.id in names}
              disabled={!(layout.id in names) && chosen.length >= MOST_LAYOUTS}
              onChange={(wanted) => toggle(layout, wanted)}
            />
            {layout.id in names && chosen.length > 1 && (
              <TextField
                {...{ live: true, label: `Public name of ${layout.name}`, maxLength: 200 }}
                value={names[layout.id] ?? ""}
                onChange={(name) => change({ names: { ...names, [layout.id]: name } })}
              />
            )}
          </div>
        ))}
      </div>
      <Assumptions />
      {chosen.map((layout) => (
        <TooLoudNotice key={layout.id} layout={layout} />
      ))}
      {study.wind.assumed && (
        <Notice tone="warning">
          The wind is assumed, so the page will call the yield, and all that follows from it, a rough guess.
        </Notice>
      )}
      <Button
        {...{ variant: "primary", icon: Eye, busy: draft.isPending }}
        disabled={!canEdit || !title.trim() || !chosen.length}
        onClick={() => draft.mutate()}
      >
        Preview
      </Button>
      <Failed error={draft.error} />
      {draft.data && (
        <Preview
          publication={draft.data}
          onClose={discard}
          actions={
            <>
              <Button onClick={discard}>Back</Button>
              <Button variant="primary" icon={Globe} busy={publish.isPending} onClick={() => release(draft.data.id)}>
                Publish
              </Button>
            </>
          }
        />
      )}
    </>
  );
}

function Assumptions() {
  const { impact, change, canEdit } = useImpact();
  const isOnshore = useSite().study.site.kind !== "offshore";
  return (
    <Disclosure summary="Assumptions">
      <NumberField
        {...{ label: "A household uses", unit: "kWh a year", min: 100, max: 100_000, disabled: !canEdit }}
        value={impact.household_kwh_per_year ?? 3500}
        onChange={(use) => change({ household_kwh_per_year: use })}
      />
      {isOnshore && (
        <NumberField
          {...{ label: "Municipal payment", unit: "EUR/MWh", min: 0, max: 1000, disabled: !canEdit }}
          hint="Germany’s voluntary payment is 2. With 0 the page leaves it out."
          value={impact.municipal_payment_per_mwh ?? 2}
          onChange={(payment) => change({ municipal_payment_per_mwh: payment })}
        />
      )}
    </Disclosure>
  );
}
