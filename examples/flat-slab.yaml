# A concrete office floor of three bays by two, on columns and a
# wall, with a stair opening and an edge beam. Units: kN and m.
title: Flat slab on columns
mesh:
  outline:
    - [0, 0]
    - { to: [20, 0], name: south }
    - [20, 13]
    - [0, 13]
  holes:
    # A column is a hole of its own size, with a clamped outline.
    - { name: B1, circle: { center: [7, 1], radius: 0.2 } }
    - { name: C1, circle: { center: [13, 1], radius: 0.2 } }
    - { name: D1, circle: { center: [19, 1], radius: 0.2 } }
    - { name: B2, circle: { center: [7, 6.5], radius: 0.25 } }
    - { name: C2, circle: { center: [13, 6.5], radius: 0.25 } }
    - { name: D2, circle: { center: [19, 6.5], radius: 0.2 } }
    - { name: B3, circle: { center: [7, 12], radius: 0.2 } }
    - { name: C3, circle: { center: [13, 12], radius: 0.2 } }
    - { name: D3, circle: { center: [19, 12], radius: 0.2 } }
    - { name: stair, rectangle: { corner: [2, 9], width: 3, height: 2.5 } }
  lines:
    wall: [[0.5, 0], [0.5, 13]]
  regions:
    west: { rectangle: { corner: [0, 0], width: 7, height: 13 } }
    middle: { rectangle: { corner: [7, 0], width: 6, height: 13 } }
    east: { rectangle: { corner: [13, 0], width: 7, height: 13 } }
  size: 0.8
material: { E: 33e6, nu: 0.2, density: 2.5 }
thickness: 0.26
supports:
  - { on: [B1, C1, D1, B2, C2, D2, B3, C3, D3], type: clamped, name: columns }
  - { on: wall, type: simple }
beams:
  - { on: south, EI: 1.8e5, GJ: 2e4, name: edge beam }
cases:
  - name: G
    loads:
      - { selfWeight: 9.81 }
      - { pressure: 1.5 } # finishes
      - { lineForce: 6, on: outline } # facade
  - { name: Q outer, loads: [{ pressure: 3, region: west }, { pressure: 3, region: east }] }
  - { name: Q inner, loads: [{ pressure: 3, region: middle }] }
combinations:
  - { name: ULS all, factors: { G: 1.35, Q outer: 1.5, Q inner: 1.5 } }
  - { name: ULS outer, factors: { G: 1.35, Q outer: 1.5 } }
  - { name: ULS inner, factors: { G: 1.35, Q inner: 1.5 } }
  - { name: SLS, factors: { G: 1, Q outer: 0.3, Q inner: 0.3 } }
probes: [[3.75, 3.75], [10, 3.75], [16, 9.25]]
