# Grazers on a wrapped grid, with births, deaths and conditions. The grass holds their number near n.
model: agents
parameters: {n: 10000, side: round(sqrt(n))}
space: {grid: [side, side], wrap: true}
cells:
  states:
    grass: {initial: chance(0.33)}
  events:
    - {name: regrow, while: not grass, rate: 0.5, do: grass = 1}
agents:
  grazer:
    count: n
    states:
      energy: {initial: "uniform(0, 6)", derivative: -1}
    events:
      - name: graze
        rate: 1
        do: |
          move_to(one(near(cells, 1)))
          if here.grass:
            energy += 3
            here.grass = 0
      - {name: starve, when: energy <= 0, do: remove(self)}
      - name: split
        when: energy >= 6
        do: |
          energy /= 2
          create(grazer, energy = energy)

until: 5
