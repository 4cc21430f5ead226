# Lorenz's convection, whose chaos turns any error, however small, into another path in the end.
#
# Shorten it with --until 5, and much coarser steps become safe.
model: equations
parameters: {sigma: 10, rho: 28, beta: 8/3}
states:
  x: {initial: 1, derivative: sigma*(y - x)}
  y: {initial: 1, derivative: x*(rho - z) - y}
  z: {initial: 1, derivative: x*y - beta*z}

until: 20
steps: [0.05, 0.02, 0.01, 0.005, 0.002]
fixed_step: {method: rk4}
