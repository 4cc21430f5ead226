# A toll plaza where drivers join the shortest line, and the step decides how many booths to build.
#
# Run it with sweep. Ten booths keep the time in system under 3, but a step of 0.01 says that they do not:
# every service ends on a tick, half a step late on average, and the plaza has no time to spare.
# With ten or fewer it has no steady state, and Dualclock warns of that.
# The scenario is from A. Alrowaie, The Effect of Time-Advance Mechanism in Modeling and Simulation (2011).
model: queue
arrivals: {rate: 40}
service: {distribution: exponential, mean: 0.25}
servers: 10
lines: shortest

until: 300
steps: [0.1, 0.01, 0.001, 0.0001]
replications: 100
tolerance: 5%
measures: [time_in_system, number_in_system]

factors:
  servers: [9, 10, 11, 12, 13]
decision: {minimize: servers, subject_to: time_in_system < 3}
