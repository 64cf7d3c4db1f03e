import type { Cell, Table } from "../tables/table.js";
import { escapeMarkup } from "../text.js";

/** The longest model, in characters, that the report repeats. */
const MAX_SOURCE = 20_000;

/** A part of the report. Its heading is text, and its parts are markup; it is left out if they are all empty. */
export interface Section {
  readonly heading: string;
  readonly parts: readonly string[];
}

/** A remark in small print. */
export function aside(text: string): string {
  return `<p class="aside">${escapeMarkup(text)}</p>`;
}

/** The text of a model, unless it is too long. */
export function listing(source?: string): string {
  if (source === undefined || source.length > MAX_SOURCE) return "";
  const lines = source.trimEnd().replaceAll("\t", "  ").split(/\r?\n/);
  return `<pre tabindex="0">${lines.map(escapeMarkup).join("\n")}</pre>`;
}

export function subheading(text: string): string {
  return `<h3>${escapeMarkup(text)}</h3>`;
}

/** Markup that is folded away under a text. */
export function folded(text: string, parts: readonly string[]): string {
  const body = parts.join("");
  return body && `<details><summary>${escapeMarkup(text)}</summary>${body}</details>`;
}

export function figures(list: readonly string[]): string {
  const body = list.join("");
  return body && `<div class="figures">\n${body}</div>`;
}

/** Tables side by side, but for those without rows. */
export function tables(list: readonly Table[]): string {
  const body = list
    .filter(({ rows }) => rows.length > 0)
    .map(table)
    .join("\n");
  return body && `<div class="tables">${body}</div>`;
}

function table({ title, head, rows, words = [0], note }: Table): string {
  const cell = (content: Cell, column: number, tag: string): string => {
    const markup =
      typeof content === "string"
        ? escapeMarkup(content)
        : `${escapeMarkup(content.text)}<small>${escapeMarkup(content.case)}</small>`;
    return `<${tag}${words.includes(column) ? ' class="words"' : ""}>${markup}</${tag}>`;
  };
  const body = rows.map((row) => `<tr>${row.map((each, i) => cell(each, i, i === 0 ? "th" : "td")).join("")}</tr>`);
  return (
    `<div tabindex="0"><table><caption>${escapeMarkup(title)}</caption>` +
    `<thead><tr>${head.map((each, i) => cell(each, i, "th")).join("")}</tr></thead>` +
    `<tbody>\n${body.join("\n")}</tbody></table>${note ? aside(note) : ""}</div>`
  );
}
