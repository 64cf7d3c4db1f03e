# A quarter of a clamped steel panel, 1 m square, under a pressure that
# dies away in 5 ms. It deflects by more than its thickness, so it
# stretches too. Units: N, m, kg and s.
title: Panel under a blast
mesh:
  rectangle: { width: 0.5, height: 0.5, cells: [5, 5] }
material: { E: 210e9, nu: 0.3, density: 7850 }
thickness: 0.005
supports:
  - { on: [left, bottom], type: symmetry }
  - { on: [right, top], type: clamped }
inPlane:
  supports:
    - { on: [right, top], type: clamped }
loads:
  - { pressure: 30e3, history: [[0, 1], [0.005, 0]] }
analysis:
  type: transient
  nonlinear: true
  duration: 0.03
  step: 2e-4
  damping: { ratio: 0.01, frequencies: [45, 300] }
probes: [[0, 0], [0.5, 0]]
