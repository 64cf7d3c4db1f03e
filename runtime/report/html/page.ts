import { escapeMarkup } from "../text.js";

/** The start of a page that loads nothing. `allowed` is what its policy lets through besides its own styles. */
export function pageHead(title: string, style: string, allowed?: string): string[] {
  const policy = ["default-src 'none'", "style-src 'unsafe-inline'", ...(allowed ? [allowed] : [])].join("; ");
  return [
    '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeMarkup(title)}</title>\n<style>${style}</style>`,
  ];
}
