model: queue
arrivals: {rate: 7}
service: {distribution: empirical, file: times.csv, column: time}
servers: 2
until: 5
steps: [0.1]
replications: 3
measures: [wait]
factors:
  servers: {from: 1, to: 3}
  arrivals.rate: {from: 5, to: 9}
design: lhs
points: 4
