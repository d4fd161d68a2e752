import { createContext, use } from "react";
import { de } from "./de";
import { en } from "./en";

export const LANGUAGES = { de: { name: "Deutsch", texts: de }, en: { name: "English", texts: en } };
export type Language = keyof typeof LANGUAGES;

/** The language in the address, or else the first of the browser's that the page speaks. */
export function preferredLanguage(): Language {
  const wishes = [new URLSearchParams(location.search).get("lang") ?? "", ...navigator.languages];
  return wishes.map((wish) => wish.slice(0, 2)).find((code): code is Language => code in LANGUAGES) ?? "en";
}

export const TextsContext = createContext(en);
export const useTexts = () => use(TextsContext);

/** Of eight words that run clockwise from north, the one for a bearing. */
export function wordFor(bearingDeg: number, words: readonly string[]): string {
  return words[((Math.round(bearingDeg / 45) % 8) + 8) % 8] ?? "";
}
