# A solid bridge deck with 34 degrees of skew, simply supported at
# both abutments. Units: kN and m.
title: Skew bridge deck
mesh:
  outline:
    - [0, 0]
    - { to: [14, 0], name: south }
    - { to: [20, 9], name: east }
    - { to: [6, 9], name: north }
    - { to: [0, 0], name: west }
  regions:
    lane: [[1, 1.5], [15, 1.5], [17, 4.5], [3, 4.5]]
  size: 0.6
material: { E: 35e6, nu: 0.2, density: 2.5 }
thickness: 0.75
supports:
  - { on: west, type: simple }
  - { on: east, type: simple }
cases:
  - name: permanent
    loads:
      - { selfWeight: 9.81 }
      - { lineForce: 8, on: [south, north] } # parapets
  - name: traffic
    loads:
      - { pressure: 9, region: lane }
      - { force: 150, at: [8.4, 2] }
      - { force: 150, at: [9.6, 2] }
      - { force: 150, at: [8.4, 4] }
      - { force: 150, at: [9.6, 4] }
probes: [[10, 4.5], [7, 0], [13, 9]]
