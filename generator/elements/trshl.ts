import { narayanaswamiForms, shallowShell } from "../forms/shallow-shell.js";
import { element } from "../language/index.js";
import { trim6 } from "./trim6.js";
import { trplt1 } from "./trplt1.js";

export const trshl = element({
  name: "trshl",
  source: "Narayanaswami (1976), TRSHL: TRIM6 and TRPLT1 on a shallow quadratic surface.",
  fields: { ...trim6.fields, ...trplt1.fields },
  theory: shallowShell,
  forms: narayanaswamiForms,
});
