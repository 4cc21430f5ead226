# A ship and its helicopter against 20 boats, each of which can sink it.
#
# Under compare, look at ship.losses and at the replay; the weapons are then at the middle of their ranges of doubt.
# Under sweep, it goes through those ranges, and chooses the ship's weapon that sinks the most boats.
model: combat
sides:
  navy: {share_after: 2}
units:
  - name: ship
    side: navy
    at: [4000, 4000]
    speed: 18
    route: [[4000, 36500]]
    sensor: {range: 32000, classification_range: 26000, probability: 0.75}
    weapon: {range: 40000, kill_probability: 0.44, rate: 0.12, rounds: 60}
  - name: helicopter
    side: navy
    at: [4000, 4000]
    speed: 64.3
    route: [[31000, 14600]]
    pursue: {distance: 5000, every: 5}
    sensor: {range: 25000, classification_range: 6500, probability: 0.75}
    weapon: {range: 7000, kill_probability: 0.68, rate: 0.09, rounds: 6}
  - name: boat
    side: raiders
    count: 20
    at: [31000, 14600]
    spread: 1000
    speed: 23
    route: [[4000, 14600]]
    sensor: {range: 29000, classification_range: 24000}
    weapon: {range: 120000, kill_probability: 0.45, rate: 0.17, rounds: 4, targets: [ship]}
stop: [{lost: ship}, {arrived: ship}]

until: 2000
steps: [10, 5, 2, 1, 0.5]
replications: 1000
measures: [ship.losses, boat.losses, duration]

factors:
  units.ship.weapon:
    levels:
      A: {range: 40000, rounds: 60}
      B: {range: 85000, rounds: 8}
  units.ship.weapon.kill_probability: {per: {A: {from: 0.16, to: 0.72}, B: {from: 0.81, to: 0.94}}}
  units.ship.weapon.rate: {per: {A: {from: 0.04, to: 0.2}, B: {from: 0.04, to: 0.1}}}
  units.ship.sensor.probability: {from: 0.5, to: 1}
  units.helicopter.weapon: {levels: {C: {}, D: {}}}
  units.helicopter.weapon.kill_probability: {per: {C: {from: 0.64, to: 0.71}, D: {from: 0.42, to: 0.59}}}
  units.helicopter.weapon.rate: {per: {C: {from: 0.05, to: 0.13}, D: {from: 0.06, to: 0.17}}}
  units.helicopter.weapon.rounds: {per: {C: {from: 4, to: 8}, D: {from: 14, to: 38}}}
  units.helicopter.weapon.range: {per: {C: {from: 6000, to: 8000}, D: {from: 4350, to: 5600}}}
  units.helicopter.sensor.probability: {from: 0.5, to: 1}
design: nolh
decision: {maximize: boat.losses, choose: units.ship.weapon}
