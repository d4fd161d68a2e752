/** Numbers and lists as they are written in one language. */
export function formatsOf(locale: string) {
  const number = (value: number, digits = 0) =>
    value.toLocaleString(locale, { minimumFractionDigits: digits, maximumFractionDigits: digits });
  return {
    locale,
    number,
    distance: (metres: number) =>
      metres < 995 ? `${number(10 * Math.round(metres / 10))}\u00a0m` : `${number(metres / 1000, 1)}\u00a0km`,
    list: (items: string[]) => new Intl.ListFormat(locale).format(items),
    date: (iso: string) => new Date(iso).toLocaleDateString(locale, { dateStyle: "long", timeZone: "UTC" }),
    month: (index: number, month: "long" | "narrow") => new Date(2025, index, 15).toLocaleDateString(locale, { month }),
  };
}
