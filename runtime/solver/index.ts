export { analyse, type Analysis } from "./analysis.js";
export { type BlockMatrix, type BlockPattern, combine, lowerEntries, multiply } from "./block-matrix.js";
export { type Eigenpairs, lowestEigenpairs } from "./eigen/eigenpairs.js";
export { type Factorisation, factorise } from "./factorise.js";
export { SingularMatrixError } from "./singular-matrix-error.js";
