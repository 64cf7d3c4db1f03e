# A concrete office floor of three bays by two, on columns and end
# walls, with a stair opening and an edge beam. Units: kN and m.
title: Flat slab on columns
mesh:
  outline: { rectangle: { width: 18, height: 13 } }
  holes:
    # A column is a hole of its own size, with a clamped outline.
    # Each size gives it about 48 sides.
    - { name: B1, circle: { center: [6, 1], radius: 0.2 }, size: 0.026 }
    - { name: C1, circle: { center: [12, 1], radius: 0.2 }, size: 0.026 }
    - { name: B2, circle: { center: [6, 6.5], radius: 0.25 }, size: 0.032 }
    - { name: C2, circle: { center: [12, 6.5], radius: 0.25 }, size: 0.032 }
    - { name: B3, circle: { center: [6, 12], radius: 0.2 }, size: 0.026 }
    - { name: C3, circle: { center: [12, 12], radius: 0.2 }, size: 0.026 }
    - { name: stair, rectangle: { corner: [1.5, 8], width: 2.5, height: 3 } }
  regions:
    west: { rectangle: { corner: [0, 0], width: 6, height: 13 } }
    middle: { rectangle: { corner: [6, 0], width: 6, height: 13 } }
    east: { rectangle: { corner: [12, 0], width: 6, height: 13 } }
  size: 0.8
material: { E: 33e6, nu: 0.2, density: 2.5 }
thickness: 0.25
supports:
  - { on: left, type: simple, name: west wall }
  - { on: right, type: simple, name: east wall }
  - { on: B1, type: clamped }
  - { on: C1, type: clamped }
  - { on: B2, type: clamped }
  - { on: C2, type: clamped }
  - { on: B3, type: clamped }
  - { on: C3, type: clamped }
beams:
  - { on: bottom, EI: 1.8e5, GJ: 2e4, name: edge beam }
cases:
  - name: G
    loads:
      - { selfWeight: 9.81 }
      - { pressure: 1.5 } # finishes
      - { lineForce: 6, on: [bottom, top] } # facade
      - { lineForce: 2.5, on: bottom } # the beam's downstand
  # The imposed load, on alternate bays.
  - name: Q outer
    loads: [{ pressure: 3, region: west }, { pressure: 3, region: east }]
  - name: Q inner
    loads: [{ pressure: 3, region: middle }]
combinations:
  - { name: ULS all, factors: { G: 1.35, Q outer: 1.5, Q inner: 1.5 } }
  - { name: ULS outer, factors: { G: 1.35, Q outer: 1.5 } }
  - { name: ULS inner, factors: { G: 1.35, Q inner: 1.5 } }
  - { name: SLS, factors: { G: 1, Q outer: 1, Q inner: 1 } }
cuts:
  # Strips over the line of columns B, and in the span beside it.
  column strip: [[5.7, 5.125], [5.7, 7.875]]
  middle strip: [[5.7, 2.375], [5.7, 5.125]]
  span strip: [[9, 5.125], [9, 7.875]]
  # Twice the effective depth of 0.21 from the face of column C2.
  # Anticlockwise, so that its force is the punching shear.
  punching C2:
    - [12.67, 6.5]
    - [12.474, 6.974]
    - [12, 7.17]
    - [11.526, 6.974]
    - [11.33, 6.5]
    - [11.526, 6.026]
    - [12, 5.83]
    - [12.474, 6.026]
    - [12.67, 6.5]
probes: [[3, 3.75], [9, 3.75], [15, 9.25]]
