export const KINDS = [
  { value: "onshore", label: "Onshore" },
  { value: "offshore", label: "Offshore" },
] as const;

export type Kind = (typeof KINDS)[number]["value"];
