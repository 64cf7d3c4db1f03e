# A steel strip, bowed by 4 mm against the load, between hinges that
# cannot move apart. Units: N and mm. It snaps through at a pressure
# of 0.0125 N/mm^2, which is a load factor of 1.25.
title: Bowed strip that snaps through
mesh:
  rectangle: { width: 500, height: 125, cells: [8, 2] }
material: { E: 210000, nu: 0.3 }
thickness: 4
supports:
  - { on: [left, right], type: simple }
  - { on: [bottom, top], type: symmetry }
inPlane:
  supports:
    - { on: [left, right], type: clamped }
loads:
  - { pressure: "0.01 * sin(pi * x / 500)" }
analysis:
  type: nonlinear
  control: arc-length
  until: { at: [250, 62.5], displacement: 9 }
  imperfection: "-4 * sin(pi * x / 500)"
probes: [[250, 62.5]]
