import { useTexts } from "../texts";
import { type Size, tipHeightM } from "../turbines";
import { TurbineShape } from "../TurbineShape";

const [WIDTH, GROUND, TURBINE_X] = [340, 200, 268];

/** Outlines in metres, standing on the origin. */
const THINGS = [
  { key: "house", x: 22, heightM: 9, path: "M-6 0V-5L0 -9L6 -5V0Z" },
  { key: "tree", x: 66, heightM: 25, path: "M-1 0V-7C-13 -7 -10 -25 0 -25C10 -25 13 -7 1 -7V0Z" },
  { key: "church", x: 114, heightM: 50, path: "M-14 0V-30L-9.5 -50L-5 -30V-20H10L15 -12V0Z" },
  {
    key: "cathedral",
    x: 182,
    heightM: 157,
    path: "M-31 0V-45L-29 -50V-92L-27 -104L-25 -98L-18 -157L-11 -98L-9 -104L-7 -92V-52L0 -68L7 -52V-92L9 -104L11 -98L18 -157L25 -98L27 -104L29 -92V-50L31 -45V0H5V-16Q0 -28 -5 -16V0Z",
  },
] as const;

/** The turbine beside things that people know, all to one scale. */
export function Heights({ turbine }: { turbine: Size }) {
  const texts = useTexts();
  const names = texts.project.things;
  const tipM = tipHeightM(turbine);
  const perMetre = Math.min(
    (GROUND - 24) / Math.max(tipM, 157),
    (2 * (WIDTH - TURBINE_X)) / (0.9 * turbine.rotor_diameter_m),
  );
  const all = [...THINGS, { key: "turbine", x: TURBINE_X, heightM: tipM, path: "" } as const];
  const height = (metres: number) => `${texts.number(metres)} m`;
  return (
    <figure>
      <svg
        className="heights"
        viewBox={`0 0 ${WIDTH} ${GROUND + 34}`}
        role="img"
        aria-label={all.map(({ key, heightM }) => `${names[key]}: ${height(heightM)}`).join(", ")}
      >
        {all.map(({ key, x, heightM, path }) => (
          <g key={key} className={key} transform={`translate(${x} ${GROUND})`}>
            <g transform={`scale(${perMetre})`}>{path ? <path d={path} /> : <TurbineShape size={turbine} />}</g>
            <text y={-perMetre * heightM - 7}>{height(heightM)}</text>
            {names[key].split(" ").map((word, line) => (
              <text key={word} y={17 + 13 * line}>
                {word}
              </text>
            ))}
          </g>
        ))}
        <line x2={WIDTH} y1={GROUND} y2={GROUND} />
      </svg>
      <figcaption>{texts.project.heightsCaption}</figcaption>
    </figure>
  );
}
