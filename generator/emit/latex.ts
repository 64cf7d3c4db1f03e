/** An element as a LaTeX document that reads like its paper, for checking and for teaching. */
import type { Derivation } from "../derive/derive.js";
import { GENERATED } from "./banner.js";
import { appendix } from "./tex-appendix.js";
import { cellSection } from "./tex-cell.js";
import { dofsSection, fieldsSection } from "./tex-fields.js";
import { formsSection } from "./tex-forms.js";
import { text } from "./tex-formulas.js";

const PREAMBLE = String.raw`\documentclass[10pt]{article}
\usepackage[a4paper,hmargin=15mm,vmargin=20mm]{geometry}
\usepackage{amsmath,graphicx}
\allowdisplaybreaks
\raggedbottom
\setlength{\parindent}{0pt}
\setlength{\parskip}{5pt}
\setlength{\emergencystretch}{4em}
\setlength{\arraycolsep}{3.5pt}
\newcommand{\jump}[1]{[\![#1]\!]}
\newcommand{\mean}[1]{\{\!\!\{#1\}\!\!\}}
\newenvironment{kernels}{\small\begin{description}\setlength{\itemsep}{0pt}\setlength{\parskip}{0pt}}{\end{description}}
\newsavebox{\fitted}
\newcommand{\fit}[1]{{\sbox{\fitted}{$\displaystyle #1$}%
  \ifdim\wd\fitted>.87\linewidth\resizebox{.87\linewidth}{!}{\usebox{\fitted}}\else\usebox{\fitted}\fi}}`;

export function printLatex(derivation: Derivation): string {
  const { shapes } = derivation;
  const { name, source = "", failsPatchTest } = shapes.element;
  const fields = fieldsSection(shapes);
  const parts = [
    `% ${GENERATED}\n${PREAMBLE}\n\\begin{document}`,
    `{\\LARGE ${name}}`,
    text(source),
    failsPatchTest ? `It fails the patch test: ${text(failsPatchTest)}` : "",
    ...cellSection(shapes.geometry),
    ...dofsSection(shapes),
    ...fields.paragraphs,
    ...formsSection(derivation),
    ...appendix(derivation, fields.complete),
    "\\end{document}",
  ];
  return `${parts
    .filter((part) => part !== "")
    .join("\n\n")
    .replace(/\n\n(?=\\begin\{align|with\n|\\\[)/g, "\n")}\n`;
}
