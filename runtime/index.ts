// Everything here has to keep working for ever, so the list is short. docs/assembly.md shows the parts at work.

export { solve } from "./model/solve.js";
export type { SolveOptions } from "./model/solve-options.js";
export { ModelError, type ModelErrorCode } from "./errors.js";
export { AbortError, ConvergenceError } from "./model/incomplete.js";
export type { Model } from "./model/schema.js";
export type { Progress } from "./progress.js";
export type {
  BucklingResult,
  CaseResult,
  ModeResult,
  Probe,
  Result,
  Solution,
  StaticResult,
  VibrationResult,
} from "./model/results/result.js";
export type { NonlinearResult, TransientResult } from "./model/results/stepped-result.js";
export type { SpatialModel } from "./model/spatial/schema.js";
export type { SpatialResult } from "./model/spatial/result.js";

export { elementNames, loadElement } from "./model/elements.js";
export type { Element, ElementMetadata, Kernel } from "./element.js";

export { boxMesh } from "./mesh/box.js";
export { createMesh } from "./mesh/create-mesh.js";
export { createLocator, type Locator } from "./mesh/locate.js";
export type { CellMeshData, MeshData } from "./mesh/mesh-data.js";
export type { CellMesh, Mesh } from "./mesh/mesh.js";
export { rectangleMesh } from "./mesh/rectangle.js";

export { createSpace, type FunctionSpace } from "./analysis/function-space.js";
export type { FieldSolution } from "./assembly/field-solution.js";
export type { Term } from "./assembly/terms.js";

export { applyMatrices, assembleMatrix, assembleVector } from "./assembly/assemble.js";
export { type Condensation, createCondensation } from "./assembly/condensation.js";
export type { Condition } from "./assembly/condition.js";
export { type Constraints, constrain } from "./assembly/constraints.js";
export { type CellDofMap, createDofMap, type DofMap, localDofs } from "./assembly/dof-map.js";
export { type Coefficients, integrate, type LocalArrays } from "./assembly/integrate.js";
export { createSparsity, type Sparsity } from "./assembly/pattern.js";

export { type BlockMatrix, lowerEntries, multiply } from "./solver/block-matrix.js";
export { type Eigenpairs, lowestEigenpairs } from "./solver/eigen/eigenpairs.js";
export { type Factorisation, factorise } from "./solver/factorise.js";
export { SingularMatrixError } from "./solver/singular-matrix-error.js";
