/** A value this small beside others of its kind is round-off. */
const ROUND_OFF = 1e-10;

export function withoutRoundOff(value: number, scale: number): number {
  return Math.abs(value) < ROUND_OFF * scale ? 0 : value;
}

/** A number for reading, to `digits` significant digits. It is 0 if it is round-off beside `scale`. */
export function formatNumber(value: number, scale: number = 0, digits: number = 5): string {
  if (withoutRoundOff(value, scale) === 0) return "0";
  const rounded = Number(value.toPrecision(digits));
  const plain = Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e7;
  return plain ? String(rounded) : rounded.toExponential().replace("e+", "e");
}

/** A part of a whole in per cent, to two digits. */
export function formatPercent(part: number): string {
  return `${formatNumber(100 * part, 0, 2)}%`;
}

/** A whole number with commas. The first call of toLocaleString takes longer than a small solve. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** A coordinate, to about a ten-thousandth of `extent`, however far from the origin it is. */
export function formatCoordinate(value: number, extent: number): string {
  const unit = 10 ** (Math.ceil(Math.log10(extent)) - 5);
  return formatNumber(Math.round(value / unit) * unit, 0, 14);
}

/** A user's text on one line, without the characters that steer a terminal, reorder text or are illegal in XML. */
export function printable(text: string): string {
  return text.replace(/\s*[\n\t]\s*/g, " ").replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, "\ufffd");
}

/** A user's text for HTML and XML, between tags or in a quoted attribute. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** At most `length` characters of a text. */
export function shorten(text: string, length: number): string {
  const characters = [...text.slice(0, 2 * length + 1)];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : text;
}
