import { useMutation } from "@tanstack/react-query";
import { Button, Dialog, Disclosure, Facts, Failed, format, NumberField, Select, Stat, WindRose } from "../../../ui";
import type { Answers, Question } from "../../files/MappingStep";
import { Notes } from "../../files/Notes";
import { type Schemas, useSite } from "../../kit";
import { FittingFields } from "./FittingFields";
import { SpeedChart } from "./SpeedChart";
import { useKeptAir } from "./useKeptAir";

type Reading = Schemas["WindReading"];

interface Revision {
  answers: Answers;
  busy: boolean;
  error: unknown;
  revise: (answers: Answers) => void;
}

/** What was understood, before it replaces the site's wind. With a `revision`, the source can be read another way. */
export function WindPreview({
  reading,
  revision,
  onClose,
}: {
  reading: Reading;
  revision?: Revision;
  onClose: () => void;
}) {
  const { patchOrThrow } = useSite();
  const { wind, rose, records } = reading;
  const kept = useKeptAir(wind);
  const accept = useMutation({
    mutationFn: () => patchOrThrow({ wind: { ...wind, ...kept.air } }),
    onSuccess: onClose,
  });
  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" busy={accept.isPending || revision?.busy} onClick={() => accept.mutate()}>
        Use this wind
      </Button>
    </>
  );
  return (
    <Dialog title="Is this your wind?" wide {...{ actions, onClose }}>
      <p className="muted">
        {reading.format}: {wind.source}
      </p>
      <div className="wind-figures">
        <Stat label="Mean speed" value={format.number(reading.mean_speed_ms, 2)} unit="m/s" />
        <Stat label="Height" value={format.number(wind.height_m, wind.height_m % 1 ? 1 : 0)} unit="m" />
        {wind.shear?.exponent != null && <Stat label="Shear exponent" value={format.number(wind.shear.exponent, 3)} />}
        {wind.turbulence_intensity != null && (
          <Stat label="Turbulence" value={format.number(100 * wind.turbulence_intensity, 1)} unit="%" />
        )}
        {wind.air_density_kg_m3 != null && (
          <Stat label="Air density" value={format.number(wind.air_density_kg_m3, 3)} unit="kg/m³" />
        )}
      </div>
      <div className="wind-charts">
        <WindRose rose={rose} size={210} />
        <SpeedChart rose={rose} recorded={wind.sectors ? records?.histogram_share : undefined} height={230} />
        {records && <RecordCounts records={records} />}
      </div>
      <Notes notes={wind.notes} />
      {kept.box}
      <Failed error={accept.error ?? revision?.error} />
      {revision && (records || Boolean(reading.settled?.length)) && <Choices {...{ reading, revision }} />}
    </Dialog>
  );
}

function RecordCounts({ records }: { records: NonNullable<Reading["records"]> }) {
  const counts = [
    ["Records", records.total],
    ["Used", records.used],
    ["– calms", records.calms],
    ["– no direction", records.without_direction],
    ["Dropped", records.total - records.used],
    ["– no speed", records.without_speed],
    ["– impossible", records.out_of_range],
    ["– repeated", records.repeated],
  ] as const;
  const shown = counts.filter(([name, count]) => count || !name.startsWith("–"));
  return <Facts rows={shown.map(([name, count]) => [name, format.number(count)])} />;
}

function Choices({ reading: { settled = [], records, rose }, revision }: { reading: Reading; revision: Revision }) {
  const { answers, busy, revise } = revision;

  function field({ key, text, choices = [], kind, unit, suggestion }: Question) {
    const shared = { label: kind === "number" ? format.words(key.replace(/_m$/, "")) : text, disabled: busy };
    if (kind === "number") {
      const onChange = (value: number) => revise({ [key]: String(value) });
      return (
        <NumberField
          key={key}
          unit={unit ?? undefined}
          value={Number(suggestion)}
          min={0}
          onChange={onChange}
          {...shared}
        />
      );
    }
    const options = choices.map((choice) => ({ value: choice, label: choice }));
    return (
      <Select
        key={key}
        value={suggestion ?? ""}
        options={options}
        onChange={(value) => revise({ [key]: value })}
        {...shared}
      />
    );
  }

  return (
    <Disclosure summary="Read it differently">
      <div className="wind-choices">
        {settled.map(field)}
        {records && (
          <FittingFields answers={answers} sectorCount={rose.direction_deg.length} disabled={busy} onChange={revise} />
        )}
        {Number(answers.slot_count) > 1 && (
          <NumberField
            label="Add to the file's clock"
            unit="h"
            min={-24}
            max={24}
            value={Number(answers.clock_shift_h ?? 0)}
            onChange={(hours) => revise({ clock_shift_h: String(hours) })}
          />
        )}
      </div>
    </Disclosure>
  );
}
