import type { Answer } from "../source";
import { useTexts } from "../texts";
import { monthRuns, spellsOf } from "./spells";

const [LEFT, TOP, WIDTH, HEIGHT] = [40, 8, 300, 140];
const MONTHS = [...Array(12).keys()];
const LEAST_HOURS = 4;

/** When shadow can fall: the days of the year across, and the time of day downwards. */
export function Calendar({ periods }: { periods: Answer["impact"]["shadow_periods"] }) {
  const texts = useTexts();
  const spells = spellsOf(periods);
  const earliest = Math.floor(Math.min(...spells.map(({ from }) => from)) / 60);
  const latest = Math.ceil(Math.max(...spells.map(({ to }) => to)) / 60);
  const first = Math.min(Math.max(earliest - 1, 0), 24 - LEAST_HOURS);
  const span = Math.max(Math.min(latest + 1, 24) - first, LEAST_HOURS);
  const hours = [...Array(span + 1).keys()]
    .filter((step) => step % Math.ceil(span / 6) === 0)
    .map((step) => first + step);
  const x = (day: number) => LEFT + (WIDTH * day) / 365;
  const y = (minute: number) => TOP + (HEIGHT * (minute / 60 - first)) / span;
  const name = (month: number) => texts.month(month, "long");
  const when = texts.shadow.when(monthRuns(spells).map(([from, to]) => texts.shadow.months(name(from), name(to))));

  return (
    <figure>
      <svg className="calendar" viewBox={`0 0 ${LEFT + WIDTH} ${TOP + HEIGHT + 20}`} role="img" aria-label={when}>
        {MONTHS.map((month) => (
          <g key={month} transform={`translate(${LEFT + (WIDTH * month) / 12} ${TOP})`}>
            <rect width={WIDTH / 12} height={HEIGHT} className={month % 2 ? "odd" : "even"} />
            <text x={WIDTH / 24} y={HEIGHT + 16} textAnchor="middle">
              {texts.month(month, "narrow")}
            </text>
          </g>
        ))}
        {hours.map((hour) => (
          <g key={hour} transform={`translate(${LEFT} ${y(60 * hour)})`}>
            <line x2={WIDTH} />
            <text x={-6} y={4} textAnchor="end">{`${hour}:00`}</text>
          </g>
        ))}
        <path d={spells.map(({ day, from, to }) => `M${x(day + 0.5)} ${y(from)}V${y(to)}`).join("")} />
      </svg>
      <figcaption>
        {when} {texts.shadow.clock(Intl.DateTimeFormat().resolvedOptions().timeZone)}
      </figcaption>
    </figure>
  );
}
