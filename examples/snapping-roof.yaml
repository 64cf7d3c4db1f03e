# A quarter of the hinged cylindrical roof of Sze, Liu and Lo (2004), in N and mm. Under a force at its crown it snaps
# through: the load peaks at 0.742 of the full 3000 N, falls to 0.170, and then rises again.
title: Hinged roof that snaps through
mesh: { rectangle: { width: 254, height: 0.1, cells: [4, 4] } }
surface: { X: x, Y: 2540 * sin(y), Z: 2540 * (cos(y) - 1) }
material: { E: 3102.75, nu: 0.3 }
thickness: 12.7
supports:
  - { on: [left, bottom], type: symmetry }
  - { name: hinge, on: top, type: simple }
loads:
  - { force: [0, 0, -750], at: [0, 0, 0] }
analysis: { type: nonlinear, control: arc-length }
probes: [[0, 0, 0]]
