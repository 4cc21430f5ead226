# Schelling's model in turns: once a turn, each resident with too few like neighbours moves to a random empty cell.
# Nothing happens between turns, so every step that divides a turn is exact. Try --set fixed_step.order=synchronous.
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
        every: 1
        while: not happy
        do: move_to(one(c in cells, c.vacant))
auxiliaries:
  content: mean(r in resident, r.happy)

until: 20
steps: [1, 0.3]
measures: [content]
