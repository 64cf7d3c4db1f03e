/** The style sheet of the report, for wide and narrow screens and for paper. */
export const STYLE = `
body { margin: 0 auto; max-width: 1320px; padding: 24px; font: 15px/1.5 system-ui, Helvetica, Arial, sans-serif; color: #1b2430; background: #fff; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 26px; line-height: 1.25; }
h2 { margin: 32px 0 12px; padding-bottom: 4px; border-bottom: 1px solid #d5dae1; font-size: 18px; break-after: avoid; }
h3 { margin: 24px 0 8px; font-size: 15.5px; break-after: avoid; }
header { margin-bottom: 16px; }
nav { display: flex; flex-wrap: wrap; gap: 0 20px; margin-top: 8px; }
a { color: #1d4ed8; text-decoration: none; }
header p, footer, .aside { margin: 4px 0; color: #5b6675; }
footer { margin-top: 32px; }
footer, .aside { max-width: 900px; font-size: 13px; }
.warning, .note, .partial { margin: 6px 0; padding: 6px 12px; border-left: 4px solid #94a3b8; background: #f1f5f9; }
.warning { border-color: #d97706; background: #fef6e4; }
.partial { border-color: #b91c1c; background: #fdecec; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 460px), 1fr)); gap: 16px 24px; align-items: start; margin: 16px 0; }
svg { display: block; width: 100%; max-width: 720px; height: auto; break-inside: avoid; }
.tables { display: flex; flex-wrap: wrap; gap: 16px 48px; align-items: start; margin: 16px 0; }
.tables div { max-width: 100%; overflow-x: auto; }
table { border-collapse: collapse; font-size: 13.5px; font-variant-numeric: tabular-nums; }
th, td { padding: 2px 10px; text-align: right; white-space: pre; }
.words { text-align: left; }
td.words { min-width: 8em; max-width: 48em; white-space: normal; overflow-wrap: normal; }
td, tbody th { vertical-align: top; }
td small { display: block; margin-top: -3px; font-size: 10.5px; color: #5b6675; }
caption { padding: 2px 10px; text-align: left; font-weight: 600; }
.tables .aside { width: 0; min-width: 100%; box-sizing: border-box; padding: 0 10px; }
thead th { border-bottom: 1px solid #1b2430; }
tbody th { font-weight: 400; }
tbody tr:nth-child(even) { background: #f4f6f9; }
summary { margin: 12px 0; cursor: pointer; color: #1d4ed8; }
pre { margin: 0; padding: 12px 16px; background: #f4f6f9; font-size: 12.5px; overflow: auto; max-height: 640px; }
@media (max-width: 600px) { body { padding: 12px; } }
@media print {
  body { padding: 0; font-size: 12px; }
  nav, details:not([open]) { display: none; }
  .figures { display: block; }
  svg { max-width: 135mm; margin: 0 auto 8px; }
  .tables { display: block; }
  .tables div { margin-bottom: 12px; overflow: visible; break-inside: avoid; }
  td small { font-size: 8px; }
  table, footer, .aside { font-size: 10px; }
  th, td { padding: 1px 6px; }
  pre { max-height: none; white-space: pre-wrap; font-size: 9px; }
}
`;
