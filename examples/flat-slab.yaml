# A concrete floor of three bays by two, on columns and a core
# wall, with a stair opening. Units: kN and m.
title: Flat slab on columns
mesh:
  outline: [[0, 0], [20, 0], [20, 13], [0, 13]]
  holes:
    - rectangle: { corner: [8.5, 8], width: 3, height: 3 }
  lines:
    wall: [[7, 9], [7, 13]]
  points:
    south: [[1, 1], [7, 1], [13, 1], [19, 1]]
    middle: [[1, 6.5], [7, 6.5], [13, 6.5], [19, 6.5]]
    north: [[1, 12], [13, 12], [19, 12]]
  size: 0.6
material: { E: 33e6, nu: 0.2, density: 2.5 }
thickness: 0.24
supports:
  - { at: south, type: column }
  - { at: middle, type: column }
  - { at: north, type: column }
  - { on: wall, type: simple }
loads:
  - { selfWeight: 9.81 }
  - { pressure: 4 } # finishes and imposed load
  - { lineForce: 6, on: outline } # facade
probes: [[4, 3.75], [10, 3.75], [16, 9.25]]
