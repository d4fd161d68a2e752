import { Checkbox, Select } from "./Choice";
import { NumberField, TextField } from "./Field";
import { parseNumber, words } from "./format";

/** The part of JSON Schema that pydantic writes for a flat model. */
export interface JsonSchema {
  type?: string;
  title?: string;
  description?: string;
  default?: unknown;
  enum?: string[];
  anyOf?: JsonSchema[];
  items?: JsonSchema;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  properties?: Record<string, JsonSchema>;
}

type Values = Record<string, unknown>;

const UNITS: Record<string, string> = { m: "m", d: "D", deg: "°", ms: "m/s", s: "s", mw: "MW", kw: "kW" };

/** A setting's label and unit. A title that pydantic made from the key gives way to the key's own words. */
export function labelOf(key: string, title?: string): { label: string; unit?: string } {
  const [, stem = key, ending = ""] = /^(.+)_([a-z]+)$/.exec(key) ?? [];
  const unit = UNITS[ending];
  const isOwn = title && title.toLowerCase() !== words(key).toLowerCase();
  return { label: isOwn ? title : words(unit ? stem : key), unit };
}

interface SettingProps {
  name: string;
  schema: JsonSchema;
  given: unknown;
  onChange: (value: unknown) => void;
}

function Setting({ name, schema: outer, given, onChange }: SettingProps) {
  const schema = { ...outer.anyOf?.find(({ type }) => type !== "null"), ...outer };
  const { label, unit } = labelOf(name, schema.title);
  const shared = { label, hint: schema.description, onChange };
  const value = given ?? schema.default;
  if (schema.enum) {
    const options = schema.enum.map((choice) => ({ value: choice, label: words(choice) }));
    if (schema.default == null) options.unshift({ value: "", label: "Automatic" });
    return <Select {...shared} options={options} value={String(value ?? "")} onChange={(to) => onChange(to || null)} />;
  }
  if (schema.type === "boolean") return <Checkbox {...shared} checked={Boolean(value)} />;
  if (schema.type === "number" || schema.type === "integer") {
    return (
      <NumberField
        {...shared}
        unit={unit}
        value={value as number | undefined}
        integer={schema.type === "integer"}
        min={schema.minimum ?? schema.exclusiveMinimum}
        max={schema.maximum ?? schema.exclusiveMaximum}
        placeholder="Automatic"
        onClear={() => onChange(null)}
      />
    );
  }
  if (schema.type === "array") {
    const read = (item: string) => (schema.items?.type === "string" ? item.trim() : parseNumber(item));
    return (
      <TextField
        {...shared}
        placeholder="Separate with semicolons"
        value={Array.isArray(value) ? value.join("; ") : ""}
        onChange={(text) => onChange(text.trim() ? text.split(";").map(read) : null)}
      />
    );
  }
  return <TextField {...shared} value={String(value ?? "")} onChange={(text) => onChange(text || null)} />;
}

/** A field for each property of a schema. `value` holds only what was set; the rest shows its default. */
export function SchemaForm(props: { schema: JsonSchema; value: Values; onChange: (value: Values) => void }) {
  const set = (name: string, value: unknown) =>
    props.onChange(Object.fromEntries(Object.entries({ ...props.value, [name]: value }).filter(([, v]) => v != null)));
  return Object.entries(props.schema.properties ?? {}).map(([name, schema]) => (
    <Setting key={name} name={name} schema={schema} given={props.value[name]} onChange={(value) => set(name, value)} />
  ));
}
