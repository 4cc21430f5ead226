# A made-up day at a counter, in minutes, with a lunch rush that it cannot keep up with.
#
# It lists no steps, so Dualclock searches for the largest that is safe. In the report, look
# at how high the line builds under each clock, and how long it takes to clear.
model: queue
arrivals:
  periods:
    - {from: 0, rate: 0.6}
    - {from: 180, rate: 1.4}
    - {from: 270, rate: 0.5}
service: {distribution: lognormal, mean: 2.5, sd: 1.2}
servers: 3

until: 480
tolerance: 5%
measures: [wait, number_in_queue]
