# Schelling's model in continuous time: a resident with too few like neighbours moves at a random moment.
model: agents
parameters: {side: 40, residents: 1000, radius: 1, needed: 3}
space: {grid: [side, side], single: true}
agents:
  resident:
    count: residents
    states:
      group: {initial: "mod(id, 2)"}
    auxiliaries:
      happy: count(n in near(resident, radius), n.group == group) >= needed
    events:
      - name: move
        rate: 1
        while: not happy
        do: move_to(one(c in cells, c.vacant))
auxiliaries:
  content: mean(r in resident, r.happy)

until: 2
steps: [1, 0.2]
tolerance: 1%
measures: [content]
fixed_step: {rates: bernoulli}
