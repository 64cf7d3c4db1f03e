/** nerdamer with its calculus, and the types of the little that is used of it. */
import library from "nerdamer";
import "nerdamer/Calculus.js";

interface Formula {
  expand(): Formula;
  sub(name: string, value: string): Formula;
  text(style: "fractions"): string;
  toTeX(): string;
}

export const nerdamer = library as unknown as {
  (text: string): Formula;
  integrate(integrand: Formula, variable: string): Formula;
};
