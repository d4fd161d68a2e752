import type { Feature } from "./feature";

const features = Object.values(import.meta.glob<Feature>("./features/*/index.tsx", { eager: true, import: "default" }));

function inOrder<Part extends { order: number }>(partsOf: (feature: Feature) => Part[] | undefined): Part[] {
  return features.flatMap((feature) => partsOf(feature) ?? []).sort((first, second) => first.order - second.order);
}

/** What all features contribute. Functions, since features use this module while it is still loading them. */
export const contributed = {
  sections: () => inOrder((feature) => feature.sections),
  figures: () => inOrder((feature) => feature.figures),
  start: () => inOrder((feature) => feature.start),
  imports: () => inOrder((feature) => feature.imports),
  newSite: () => inOrder((feature) => feature.newSite),
  header: () => inOrder((feature) => feature.header),
  layers: () => features.flatMap((feature) => feature.layers ?? []),
  gates: () => features.flatMap((feature) => feature.gate ?? []),
  runTitle: (kind: string) => features.find((feature) => feature.runTitles?.[kind])?.runTitles?.[kind],
};
