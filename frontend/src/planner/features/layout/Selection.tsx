import { Lock, LockOpen, Trash2, X } from "lucide-react";
import { isToolActive, useMap, type XY } from "../../../map";
import { Button, Checkbox, Disclosure, format, IconButton, NumberField, Select, TextField } from "../../../ui";
import { type Turbine, useEvaluation, useSite } from "../../kit";
import { PointFields } from "../../PointFields";
import { useShortcuts } from "../../shell/shortcuts";
import { useTurbineEditing } from "./editing";
import { changed, isFixed, moved, nameOf, rotorDiameterM, withLockToggled, without } from "./turbines";

const ARROWS: Record<string, XY> = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, 1], arrowdown: [0, -1] };
const STEPS_M = { "": 10, "shift+": 100 };

export function SelectionKeys() {
  const { projection } = useMap();
  const { turbines, setTurbines, selection, select, reveal, mayEdit } = useTurbineEditing();
  const edit = (change: () => Turbine[]) => () => mayEdit && selection.length > 0 && setTurbines(change());
  const step = (by: number) => () =>
    turbines.length > 0 && reveal([((selection.at(-1) ?? Math.min(-by, 0)) + by + turbines.length) % turbines.length]);
  const nudges = Object.entries(STEPS_M).flatMap(([held, stepM]) =>
    Object.entries(ARROWS).map(([key, [east, north]]) => {
      const nudge = edit(() => moved(turbines, selection, [east * stepM, north * stepM], projection));
      // Sliders and radio buttons keep their arrows.
      return [held + key, ({ target }: Event) => !(target instanceof HTMLInputElement) && !isToolActive() && nudge()];
    }),
  );
  useShortcuts({
    ...Object.fromEntries(nudges),
    delete: edit(() => without(turbines, selection)),
    backspace: edit(() => without(turbines, selection)),
    l: edit(() => withLockToggled(turbines, selection)),
    n: step(1),
    p: step(-1),
    "mod+a": () => select([...turbines.keys()]),
    escape: () => !isToolActive() && selection.length > 0 && select([]),
  });
  return null;
}

export function SelectionCard() {
  const { map, projection } = useMap();
  const { turbines, setTurbines, selection, select, mayEdit } = useTurbineEditing();
  const chosen = selection.flatMap((index) => turbines[index] ?? []);
  const [first] = chosen;
  if (!first) return null;
  const update = (change: Partial<Turbine>) => setTurbines(changed(turbines, selection, () => change));
  async function moveTo({ x, y }: Pick<Turbine, "x" | "y">) {
    if (await update({ x, y })) map.panInside(projection.toMap([x, y]), { padding: [40, 40] });
  }
  const isLocked = chosen.every(({ locked }) => locked);
  return (
    <section className="selection stack" aria-label="Selection">
      <header className="row">
        <div className="grow" aria-live="polite">
          <h3 className="truncate">
            {chosen.length > 1 ? `${chosen.length} turbines` : nameOf(first, selection[0] ?? 0)}
          </h3>
          <SelectedYield selection={selection} />
        </div>
        <IconButton icon={X} label="Clear the selection" shortcut="Esc" onClick={() => select([])} />
      </header>
      {chosen.length === 1 && (
        <PointFields key={selection[0]} point={first} disabled={!mayEdit || isFixed(first)} onChange={moveTo} />
      )}
      {mayEdit && (
        <>
          <Disclosure summary="Type, height and name">
            <Details key={selection.join()} chosen={chosen} update={update} />
          </Disclosure>
          <div className="columns">
            <Button
              small
              icon={isLocked ? LockOpen : Lock}
              title="L"
              onClick={() => setTurbines(withLockToggled(turbines, selection))}
            >
              {isLocked ? "Unlock" : "Lock"}
            </Button>
            <Button small variant="danger" icon={Trash2} onClick={() => setTurbines(without(turbines, selection))}>
              Delete
            </Button>
          </div>
        </>
      )}
    </section>
  );
}

function SelectedYield({ selection }: { selection: number[] }) {
  const evaluation = useEvaluation().data;
  const figures = selection.flatMap((index) => evaluation?.turbines[index] ?? []);
  const total = figures.reduce((sum, { aep_gwh }) => sum + aep_gwh, 0);
  return (
    <p className="hint">
      {format.quantity(figures.length ? total : null, "GWh", 2)} after wakes
      {figures.length === 1 && `, ${format.percent(figures[0]?.wake_loss)} lost`}
    </p>
  );
}

function Details({ chosen, update }: { chosen: Turbine[]; update: (change: Partial<Turbine>) => void }) {
  const { study } = useSite();
  const types = study.turbine_types;
  function shared<Key extends keyof Turbine>(key: Key) {
    return chosen.every((turbine) => turbine[key] === chosen[0]?.[key]) ? chosen[0]?.[key] : undefined;
  }
  const type = shared("type") ?? "";
  const options = Object.keys(types).map((name) => ({ value: name, label: name }));
  return (
    <>
      <Select
        label="Type"
        value={type}
        options={type ? options : [{ value: "", label: "Mixed", disabled: true }, ...options]}
        onChange={(name) => update({ type: name, hub_height_m: null })}
      />
      <div className="columns">
        <NumberField
          label="Hub height"
          unit="m"
          min={Math.max(...chosen.map((turbine) => rotorDiameterM(study, turbine))) / 2}
          max={1000}
          value={shared("hub_height_m")}
          placeholder={String(types[type]?.hub_height_m ?? "")}
          onChange={(hub_height_m) => update({ hub_height_m })}
          onClear={() => update({ hub_height_m: null })}
        />
        {chosen.length === 1 && (
          <TextField
            label="Name"
            maxLength={200}
            value={shared("name") ?? ""}
            onChange={(name) => update({ name: name.trim() || null })}
          />
        )}
      </div>
      <Checkbox
        label="Already built"
        hint="It casts wakes, but is no part of the project."
        checked={Boolean(shared("existing"))}
        onChange={(existing) => update({ existing })}
      />
    </>
  );
}
