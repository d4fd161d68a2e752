import { Select } from "../../../ui";
import type { Answers } from "../../files/MappingStep";

const FITS = [
  { value: "weibull", label: "Weibull fit" },
  { value: "histogram", label: "Histogram" },
];
const SECTORS = [8, 12, 16, 24, 36].map((count) => ({ value: String(count), label: String(count) }));
const SLOTS = [1, 2, 4, 6, 12, 24].map((count) => ({
  value: String(count),
  label: count === 1 ? "Whole day" : `Every ${24 / count} h`,
}));

interface FittingFieldsProps {
  answers: Answers;
  sectorCount?: number;
  disabled?: boolean;
  onChange: (answers: Answers) => void;
}

/** How records are summed up. */
export function FittingFields({ answers, sectorCount = 12, disabled, onChange }: FittingFieldsProps) {
  const field = (key: string, usual: string) => ({
    value: answers[key] ?? usual,
    disabled,
    onChange: (value: string) => onChange({ [key]: value }),
  });
  return (
    <>
      <Select label="Speeds as" options={FITS} {...field("fit", "weibull")} />
      <Select label="Sectors" options={SECTORS} {...field("sector_count", String(sectorCount))} />
      <Select label="Time of day" options={SLOTS} hint="For a tariff by the hour." {...field("slot_count", "1")} />
    </>
  );
}
