model: equations
parameters:
  k: {distribution: uniform, min: 1.8, max: 2.2}
  goal: 1
states:
  level: {initial: 0, derivative: k*(goal - level)}
until: 4
steps: [0.1, 0.01]
replications: 6
factors: {parameters.goal: [1, 3]}
