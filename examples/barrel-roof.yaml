# The roof of Scordelis and Lo under its own weight: a quarter,
# between a diaphragm and two planes of symmetry. x runs along the
# span, and y along the arc from the crown. Units: feet and pounds.
# The free edge sags by 0.3006 at midspan.
title: Barrel roof
element: curshl
mesh:
  rectangle: { width: 25, height: 17.453293, cells: [10, 8] }
surface: { X: x, Y: 25 * sin(y/25), Z: 25 * cos(y/25) }
material: { E: 4.32e8, nu: 0 }
thickness: 0.25
supports:
  - { on: left, type: diaphragm }
  - { on: [right, bottom], type: symmetry }
loads:
  - { bodyForce: [0, 0, -90] }
probes: [[25, 17.453293], [25, 0]]
