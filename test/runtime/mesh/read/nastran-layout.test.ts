import { describe, expect, it } from "vitest";
import { ModelError } from "../../../../runtime/errors.js";
import { deck } from "./files.js";

const fixed = (head: string, fields: string, tail = ""): string =>
  (head.padEnd(8) + fields.split(",").reduce((line, field) => line + field.padStart(head.includes("*") ? 16 : 8), ""))
    .padEnd(72)
    .concat(tail);

/** The system is the basic one moved to (1, 1), so these grids span the box from there to (3, 2). */
const PLATE = ["GRID,1,5,0.,0.", "GRID,2,5,2.,0.", "GRID,3,5,2.,1.", "CTRIA3,1,1,1,2,3"];
const AB = "5,,1.,1.,0.,1.,1.,1.";
const C = "2.,1.,0.";
const SYSTEM = `CORD2R,${AB}\n,${C}`;
// prettier-ignore
const NODES = [[1, 1], [3, 1], [3, 2]];

it.each([
  ["padded with commas", `CORD2R,${AB},,\n,${C},,,,,,,`],
  ["padded after its marker", `CORD2R,${AB},+A,,,,,,,,,,\n+A,${C},,,,,,,,,,,,,,,\n,,,,,,,,,,,,`],
  ["with a number for a marker", `CORD2R,${AB},01\n+1,${C}`],
  ["with a marker that has a point", `CORD2R,${AB},+1.1\n+1.1,${C}`],
  ["that runs on", `CORD2R,${AB},+2.,1.`],
  ["in padded large fields", `CORD2R*,5,,1.,1.,,,,,,\n*,0.,1.,1.,1.,,,,,\n*,${C},,,,,,`],
  ["in numbered large fields", `CORD2R*,5,,1.,1.,1\n*1,0.,1.,1.,1.,2\n*2,${C}`],
  ["in small fields and then large", `${fixed("CORD2R", AB, "+A")}\n${fixed("*A", C)}`],
  ["with tabs", `CORD2R\t${AB.replaceAll(",", "\t")}\n\t${C.replaceAll(",", "\t")}`],
  ["with sequence numbers", `${fixed("CORD2R", AB, "      17")}\n${fixed("", C, "      18")}`],
  ["sorted, with a letter in column 73", `${fixed("CORD2R", AB, "QED12")}\nSPC1,1,3,1\n${fixed("+ED12", C)}`],
  ["sorted, with a number for a marker", `+1,${C}\nCORD2R,${AB},1`],
  ["with an element's name for a marker", `CORD2R,${AB},+CTRIA3\n+CTRIA3,${C}`],
  ["after an empty row", `,,,,\n${SYSTEM}`],
  ["before an unread half of a large entry", `${SYSTEM}\n${fixed("TEMP*", "1,3,20.", "      19")}`],
  ["before CNGRNT", `${SYSTEM}\nCNGRNT,1,2`],
  ["before words that are no entries", `${SYSTEM}\nSPC1,1,3,1\n\tTHRU\t3\nDRESP2,1,A,1\n\tDESVAR\t1`],
])("reads a system %s", (_, lines) => {
  const { mesh, warnings } = deck(lines, ...PLATE);
  expect([mesh.nodes, warnings]).toEqual([NODES, []]);
});

it.each([
  [`CORD2R,${AB},2\n,1.,0.`, /^f:2: CORD2R 5: "2" in field 10 may be data or a continuation's marker/],
  [`CORD2R,${AB},2.\n,1.,0.`, /more than its 11 fields/],
  [`CORD2R,${AB},,${C}`, /more than its 11 fields/],
  [`CORD2R,${AB}\n,,,,,,,,\n,${C}`, /more than its 11 fields/],
  [`CORD2R,${AB},+A\n+B,${C}`, /continuation "\+A" is missing, and "\+B" stands in its place/],
  [`CORD2R,${AB},+A\nSPC1,1,3,1,2,3,4,5,6,+A\nPSHELL,1\n+A,${C}\n+A,7`, /^f:6: the marker "A" is used twice/],
  [`CORD2R*,5,,1.,1.\n,0.,1.,1.,1.\n,${C}`, /lacks its second half/],
  ["CORD2R\t5\t\t1.000000\t1.\t0.\t1.\t1.\n\t2.\t1.", /"1.000000" leaves no room for a tab/],
  [`${SYSTEM}\nGRID\t4\t\t0.33333333`, /"0.33333333" leaves no room for a tab/],
  [`${SYSTEM}\n   ${fixed("GRID", "4,,1.234567,2.345678")}`, /^f:4: GRID.*indented, so its columns are in doubt/],
  [`${SYSTEM}\nPSHELL\t1\t1\t.01\n\tCTRIA3\t2\t1\t1\t3\t4`, /^f:5: CTRIA3 is indented/],
  [`${SYSTEM}\nPSHELL,1,1,.01\n,CBAR,2,1,1,3`, /^f:5: CBAR follows a comma/],
  [`${SYSTEM}\nPSHELL,1,1,.01CTRIA3,2,1,1,3,4`, /^f:4: CTRIA3 is in the line of another entry/],
  [`${SYSTEM}\n**CBAR**,2,1,1,3`, /^f:4: .*Markdown/],
  [`${SYSTEM}\nREADFILE more.inc`, /^f:4: READFILE is not read/],
  [`${SYSTEM}\nreadfile,noprint,more.inc`, /^f:4: READFILE is not read/],
  [`${SYSTEM}\nPSHELL,1\n\tINCLUDE 'more.inc'`, /^f:5: INCLUDE is not read/],
  [`${SYSTEM}\nGRID,4,=,2.,==`, /^f:4: GRID 4: replication/],
  [`${SYSTEM}\nGRID,*(1),,2.`, /^f:4: GRID: replication/],
  [`${SYSTEM}\nGRID;4;;2.`, /^f:4: .*without semicolons/],
])("refuses %j", (lines, message) => expect(() => deck(lines, ...PLATE)).toThrow(message));

describe.each<[string, (name: string, fields: string) => string[]]>([
  ["free", (name, fields) => [`${name},${fields}`]],
  ["tabbed", (name, fields) => [`${name},${fields}`.replaceAll(",", "\t")]],
  ["small", (name, fields) => [fixed(name, fields)]],
  [
    "large",
    (name, fields) => [0, 4].map((at) => fixed(at ? "*" : `${name}*`, `${fields.split(",").slice(at, at + 4)}`)),
  ],
])("in %s fields", (_, write) => {
  const entries = [
    ["GRID", "1,,0.,0."],
    ["GRID", "2,,2.25,0."],
    ["SPC1", "1,3,1,2"],
    ["GRID", "3,,2.25,1.125"],
    ["GRID", "4,,0.,1.125"],
    ["CTRIA3", "1,1,1,2,3"],
    ["PSHELL", "1,1,.01"],
    ["CTRIA3", "2,1,1,3,4"],
    ["MAT1", "1,2.+11,,.3"],
    ["CBAR", "3,2,1,2,0.,0.,1."],
    ["FORCE", "1,3,0,1.,0.,0.,1."],
    ["PARAM", "WTMASS,.5"],
  ];
  const lines = entries.flatMap(([name, fields]) => write(name, fields));

  it("a name may be indented within its field", () => {
    const indented = lines.map((line) => line.replace(/^(GRID|CTRIA3) (?= )/, " $1"));
    expect(deck(...indented)).toEqual(deck(...lines));
  });

  it("an indented entry is read as it was, or refused", () => {
    const original = deck(...lines);
    // prettier-ignore
    expect(original.mesh).toMatchObject({ nodes: [[0, 0], [2.25, 0], [2.25, 1.125], [0, 1.125]], triangleLabels: [1, 2] });
    const indents = ["\t", "\t\t", " \t", ",", ",,", ...Array.from({ length: 20 }, (_, i) => " ".repeat(i + 1))];
    for (const [at, line] of lines.entries()) {
      for (const indent of line.startsWith("*") ? [] : indents) {
        let outcome: unknown = original;
        try {
          outcome = deck(...lines.with(at, indent + line));
        } catch (error) {
          if (!(error instanceof ModelError)) throw error;
        }
        expect(outcome, JSON.stringify(indent + line)).toEqual(original);
      }
    }
  });
});
