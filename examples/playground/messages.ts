import type { Selection } from "bellwright/report";

/** What the page asks of the worker. */
export type Request =
  | { readonly type: "solve"; readonly text: string; readonly element: string }
  | { readonly type: "stop" }
  | { readonly type: "plot"; readonly selection: Selection }
  | { readonly type: "curve"; readonly quantity: string }
  | { readonly type: "probe"; readonly x: number; readonly y: number }
  | { readonly type: "report" };

/** An option of a menu: its value and its text. */
export type Choice = readonly [string, string];

/** What the worker answers. */
export type Reply =
  | { readonly type: "progress"; readonly stage: string; readonly fraction: number }
  | { readonly type: "failed"; readonly message: string }
  | {
      readonly type: "solved";
      readonly status: string;
      /** Why the analysis ended early, if it did. */
      readonly partial?: string;
      readonly summary: string;
      /** For a shell: the page of its viewer, which has its own menus of fields and states. */
      readonly viewer?: string;
      readonly fields: readonly Choice[];
      /** Each value is the JSON of a selection. */
      readonly states: readonly Choice[];
      /** What a curve can show; nothing, unless the analysis has steps. */
      readonly quantities: readonly Choice[];
    }
  | { readonly type: "plot" | "curve"; readonly svg: string }
  | { readonly type: "probe"; readonly values?: Readonly<Record<string, number>> }
  | { readonly type: "report"; readonly html: string };
