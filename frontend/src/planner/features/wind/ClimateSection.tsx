import { Assumed, Await, Disclosure, format, Section, Stat, WindRose } from "../../../ui";
import { Notes } from "../../files/Notes";
import { useRose, useSite } from "../../kit";
import { SpeedChart } from "./SpeedChart";

export function ClimateSection() {
  const { wind } = useSite().study;
  const query = useRose();
  const slots = wind.slots?.length;
  return (
    <Section title="Wind at this site" actions={wind.assumed && <Assumed />}>
      <Await query={query}>
        {(rose) => (
          <>
            <div className="wind-figures">
              <Stat label="Mean speed" value={format.number(rose.mean_speed_ms, 2)} unit="m/s" />
              <Stat label="Height" value={format.number(wind.height_m, wind.height_m % 1 ? 1 : 0)} unit="m" />
              {slots ? <Stat label="Parts of the day" value={slots} /> : null}
            </div>
            <WindRose rose={rose} size={200} />
            <SpeedChart rose={rose} height={150} />
          </>
        )}
      </Await>
      {wind.source && <p className="hint">{wind.source}</p>}
      {wind.notes?.length ? (
        <Disclosure summary={`${format.count(wind.notes.length, "note")} on this source`}>
          <Notes notes={wind.notes} />
        </Disclosure>
      ) : null}
    </Section>
  );
}
