# A quarter of a rubber strip with a hole, pulled to twice its length
# by a grip. Units: N and mm. The stresses are the true ones.
title: Rubber strip with a hole
mesh:
  outline:
    - [10, 0]
    - { to: [60, 0], name: axis }
    - { to: [60, 25], name: grip }
    - [0, 25]
    - { to: [0, 10], name: middle }
    - { to: [10, 0], center: [0, 0] }
  size: 4
material: { law: mooney-rivlin, c10: 0.3, c01: 0.05 }
thickness: 2
supports:
  - { on: [axis, middle], type: symmetry }
  - { on: grip, type: displacement, ux: 60 }
analysis: { type: nonlinear }
probes: [[0, 10], [60, 0]]
