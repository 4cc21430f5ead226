model: equations
parameters: {rate: 1, start: {distribution: uniform, min: 1, max: 2}}
states: {x: {initial: start, derivative: -rate*x}}
measures: [x, sd(x)]
until: 2
steps: [0.25, 0.005]
replications: 6
factors: {parameters.rate: [1, 2]}
