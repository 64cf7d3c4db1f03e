// What the entries of bulk data are, by name. The names are those of NASTRAN-95 and of pyNastran's reader.

/** A pattern for whole names, from patterns divided by blanks. */
function names(...patterns: string[]): RegExp {
  return new RegExp(`^(${patterns.join(" ").replaceAll(" ", "|")})$`);
}

/** Surface and solid elements, and whatever makes more: to pass over one would leave a hole in the plate. */
export const SURFACES = names(
  "(CTR|CQUAD|CQD|CSHEAR|CTWIST|CPLST|CIS2D|CTETRA|CPENTA|CHEXA|CIHEX|CPYRA|CWEDGE|EGRID|GRIDG|CGEN).*",
);

/** The parts of a structure that a model cannot have. */
const PARTS: readonly (readonly [string, RegExp])[] = [
  ["Beams and rods", names("CBAR CBEAM3? CBEND CELBOW CROD CONROD CTUBE")],
  ["Rigid elements", names("C?R(BAR1?|BE[123]|ROD|TRPLT1?|SPLINE) RSSCON RJOINT CRIGD[123R]")],
  ["Multipoint constraints", names("MPC(AX|S)?")],
  ["Springs and connectors", names("CELAS[1-4] CBUSH([12]D)? CGAP CFAST CWELD CSEAM")],
  ["Contact and glue", names("BCTSET BGSET BCONP")],
  ["Added masses", names("CONM[12] CMASS[1-4] NSML?1? MFLUID")],
  ["Matrices that are given directly", names("DMIG GENEL")],
  ["Laminates and their ply angles", names("PCOMP[12GP]?")],
];

/** Design entries, whose continuations begin with the names of other entries, and with labels of the user's. */
export const DESIGN = names(
  "DESVAR DCONSTR DCONADD DDVAL DEQATN DLINK DOPTPRM DRESP[123] DSCREEN DTABLE DV[CMP]REL[12] DVGRID PLIMIT POPT",
);

/** Entries that add nothing to the structure: the model gives their like, or they serve those of `PARTS`. */
const INERT = names(
  // Grids and the like
  "GRID GRDSET CORD[123][A-Z] [SE]POINT SEQ[GE]P CNGRNT PLOTEL SET[123]",
  // Properties and materials
  "PSHELL PTR(IM6|PLT1|SHL|IA[12]|BSC|PLT|MEM) PQUAD[12] PQD(PLT|MEM[12]?) PSHEAR PTWIST PSOLID MAT[TS]?\\d+",
  "PBARL? PBEAML? PBEND BAROR BEAMOR CBARAO PROD PTUBE PELAS PBUSH PGAP PFAST PWELD PMASS NSMADD MPCADD",
  // Supports, and the reduction of the equations
  "SPC(1|D|ADD)? SUPORT1? ([ABCQU]SET|OMIT)1?",
  // Loads
  "[CDS]?LOAD LSEQ (FORCE|MOMENT)[12]? PLOAD[1-4]? GRAV ACCEL1? RFORCE1? DEFORM TEMP(D|G|P[1-4]|RB)?",
  "[RT]LOAD[12] DAREA DELAY DPHASE TIC RANDPS RANDT[12]",
  // Damping, which plays no part in any of the analyses
  "CDAMP[1-5] PDAMP CVISC PVISC TABDMP1",
  // The analysis
  "PARAM MDLPRM EIG[BCPR] EIGRL FREQ[1-5]? TSTEP(NL)? NLPARM NLPCI DSFACT PLFACT TABLE[DMS][1-5T] TABRND[1G]",
  // Aerodynamics
  "AEROS? [CP]AERO[1-5] MKAERO[12] SPLINE[1-7] AE(FACT|LINK|LIST|PARM|STAT|SURF) FLFACT FLUTTER GUST TRIM",
);

/** What an entry adds to the structure, as the subject of a sentence. */
export function partOf(name: string): string | undefined {
  return PARTS.find(([, pattern]) => pattern.test(name))?.[0];
}

/** Whether an entry is known to add nothing to the structure. */
export function isInert(name: string): boolean {
  return INERT.test(name) || DESIGN.test(name);
}

export function isEntryName(word: string): boolean {
  return isInert(word) || SURFACES.test(word) || partOf(word) !== undefined;
}
