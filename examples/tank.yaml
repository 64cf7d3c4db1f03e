# A concrete water tank with a conical roof, in N and m. The mesh's x is the angle, and its y runs up the wall and
# then in along the roof. The seam is joined, the apex is closed, and the eaves are a fold.
title: Water tank, clamped at its base
mesh: { rectangle: { width: 6.283185307179586, height: 12, cells: [16, 18] } }
surface:
  X: min(6, 12 - y) * cos(x)
  Y: min(6, 12 - y) * sin(x)
  Z: min(y, 6) + 0.3 * max(0, y - 6)
material: { E: 30e9, nu: 0.2, density: 2500 }
thickness: 0.25
sections:
  - { region: { where: "Z > 6" }, thickness: 0.12 }
supports:
  - { name: base, on: bottom, type: clamped }
loads:
  - { pressure: "9810 * max(0, 6 - Z)" }
  - { selfWeight: [0, 0, -9.81] }
probes: [[6, 0, 0], [6, 0, 2], [6, 0, 6]]
