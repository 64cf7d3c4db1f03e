import { expect, it } from "vitest";
import type { Model } from "../../../../runtime/index.js";
import { deckCaveats } from "../../../../runtime/model/deck/caveats.js";
import { deck, fixture, readText } from "./files.js";

const PLATE = ["GRID,1,,0.,0.", "GRID,2,,1.,0.", "GRID,3,,1.,1.", "GRID,4,,0.,1.", "CTRIA3,1,1,1,2,3"];

it.each([
  ["CBAR,9,2,1,2,0.,0.,1.\nCBAR,8,2,1,2,3", /^Beams and rods are left out.*: CBAR \(2, from line 7\)\.$/],
  ["CBEAM,9,2,1,2\nCROD,8,2,1,2\nCONROD,7,1,2", /^Beams and rods.*CBEAM.*CONROD.*CROD/],
  ["RBE2,9,1,3,2\nCRIGD1,8,1,2", /^Rigid elements.*CRIGD1.*RBE2/],
  ["MPC,1,1,3,1.,2,3,-1.", /^Multipoint constraints/],
  ["CELAS2,9,1.+3,1,3\nCBUSH,8,1,1", /^Springs.*CBUSH.*CELAS2/],
  ["CONM2,9,1,,2.\nNSM1,1,PSHELL,.1,1\nPSHELL,1,1,.1,1,,1,,2.5", /^Added masses.*CONM2.*NSM of PSHELL.*NSM1/],
  ["DMIG,K,0,6,1", /^Matrices/],
  ["PCOMP,1\n,1,.1,45.", /^Laminates/],
  ["PSHELL,1,1,.1,1,2.\n,,,2\nPARAM,CK1,2.", /^Changes to the stiffness.*12I\/T\*\*3.*MID4.*CK1/],
  ["CTRIA3,2,1,1,3,4,,.05", /^Offsets.*ZOFFS of CTRIA3/],
  ["CQUAD4,2,1,1,2,3,4,,TOP", /^Offsets.*ZOFFS of CQUAD4/],
  ["CTRIA6,2,1,1,3,4\n,,.05", /^Offsets.*ZOFFS of CTRIA6/],
  ["CTRIA6,2,1,1,3,4\n,30.", /^Material angles/],
  ["CTRIA3,2,1,1,3,4\n,,,.1,.2,.1", /^Thicknesses at the corners/],
  ["CQUAD4,2,1,1,2,3,4\n,,1,1.,1.,1.,2.", /^Thicknesses at the corners/],
  ["CRTIA3,2,1,1,3,4", /^Unknown entries.*CRTIA3 \(1, on line 7\)/],
  ["ENDDATA\nCTRIA3,2,1,1,3,4", /^The elements after ENDDATA, from line 8/],
])("warns of %j", (lines, message) => expect(deck(...PLATE, lines).warnings).toEqual([expect.stringMatching(message)]));

it.each([
  "SPC1,1,3,1\nPLOAD4,1,1,1.\nEIGRL,1,,,6\nPARAM,POST,-1\nMAT1,1,2.+11,,.3\nMATT1,1,2\nPBAR,2,1",
  "PSHELL,1,1,.1,1,1.,1,.8333,0.\n,-.05,.05\nPSHELL,2,1,.1,1,,1,,2.5",
  "CTRIA3,2,1,1,3,4,0.+0,0.\n,,1,1.,1.,1.",
  "CTRIA3,2,1,1,3,4,,,,17",
])("does not warn of %j", (lines) => expect(deck(...PLATE, lines).warnings).toEqual([]));

const TAPERED = fixture("tapered.bdf").toString();

it("warns of a law for a material that it reads", () => {
  expect(readText(TAPERED.replace("ENDDATA", "MATT1,1,2\nENDDATA")).warnings).toEqual([expect.stringMatching(/MATT1/)]);
});

it.each([
  "BEGIN BULK\nparam,wtmass,.5",
  "BEGIN BULK\nPARAM   WTMASS  5.-1",
  `BEGIN BULK\nPARAM*  ${"WTMASS".padEnd(16)}${".5".padEnd(48)}      12`,
  "CEND\n  PARAM WTMASS 0.5\nBEGIN BULK",
])("applies %j to the masses of the sections", (lines) => {
  expect(readText(TAPERED.replace("BEGIN BULK", lines)).sections).toMatchObject([
    { nonStructuralMass: 1.25, bending: { material: { density: 0.0039 } } },
    { membrane: { material: { density: 0.0039 } }, bending: { material: { density: 0.05 } } },
    { nonStructuralMass: 4.15 },
  ]);
});

it.each([
  ["PARAM,WTMASS,0.", /^f:7: PARAM: WTMASS must be positive/],
  ["PARAM,WTMASS .5", /must each be within one field/],
  ["PARAM,WTMASS,1,5", /must each be within one field/],
  ["PARAM,WTMASS,.5\nPARAM,WTMASS,1.", /^f:8: PARAM: WTMASS is 1 here, but 0.5 on line 7/],
])("refuses %j", (lines, message) => expect(() => deck(...PLATE, lines)).toThrow(message));

const VIBRATION = { analysis: { type: "vibration" } } as const;
const SHELLS = "CTRIA3,2,2,1,3,4\nPSHELL,1,1,.1,1\nPSHELL,2,1,";

it.each<[string, Partial<Model>, RegExp?]>([
  ["PARAM,WTMASS,.00259", VIBRATION, /not applied.*multiply it by 0\.00259/],
  ["PARAM,WTMASS,.00259", { cases: [{ name: "own", loads: [{ selfWeight: 386 }] }] }, /not applied/],
  ["PARAM,WTMASS,.00259", { loads: [{ pressure: 1 }] }],
  ["PARAM,WTMASS,1.", VIBRATION],
  [`${SHELLS}.2,1`, {}, /^PSHELL 1 and 2 differ/],
  [`${SHELLS}.2,1`, { sections: [{ region: "2", thickness: 0.2 }] }],
  [`${SHELLS}1.-1,1`, {}],
])("holds %j against the model %j", (lines, keys, message) => {
  const { mesh, unapplied } = deck(...PLATE, lines);
  const model = { mesh, material: { E: 1, nu: 0, density: 1 }, thickness: 0.1, ...keys };
  expect(deckCaveats(model, unapplied!)).toEqual(message ? [expect.stringMatching(message)] : []);
});
