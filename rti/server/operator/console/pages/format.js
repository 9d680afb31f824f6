const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

export const count = (number) => compact.format(number);

export const rate = (number) => (number < 0.05 ? "0" : compact.format(number < 10 ? +number.toFixed(1) : Math.round(number)));

export function time(value) {
  if (value == null) return "–";
  if (Number.isSafeInteger(value)) return String(value);
  return Math.abs(value) >= 1e21 ? value.toExponential(2) : String(+value.toPrecision(12));
}

export const shorten = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

export const some = (names, most) => names.slice(0, most).join(", ") + (names.length > most ? ` and ${names.length - most} more` : "");

export const byName = new Intl.Collator("en", { numeric: true }).compare;
