import { AS_OPENED, useBaseline } from "../session/baseline";

export function BaselineSelect() {
  const baseline = useBaseline();
  return (
    <label className="baseline">
      <span className="hint">Change against</span>
      <select value={baseline.id} onChange={(event) => baseline.choose(event.target.value)}>
        <option value={AS_OPENED}>As opened</option>
        {baseline.choices.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
}
