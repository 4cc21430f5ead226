# Predators, prey and grass in continuous time: animals move and breed at random moments, and burn energy all the while.
model: agents
parameters: {regrowth: 20, grass_gives: 5, sheep_gives: 13}
space: {grid: [25, 25]}
cells:
  states:
    grass: {initial: chance(0.5)}
  events:
    - {name: regrow, while: not grass, rate: 1/regrowth, do: grass = 1}
agents:
  sheep:
    count: 60
    states:
      energy: {initial: "uniform(0, 2*grass_gives)", derivative: -1}
    events:
      - name: graze
        rate: 1
        do: |
          move_to(one(near(cells, 1)))
          if here.grass:
            energy += grass_gives
            here.grass = 0
      - {name: starve, when: energy <= 0, do: remove(self)}
      - name: lamb
        rate: 0.2
        do: |
          energy /= 2
          create(sheep, energy = energy)
  wolf:
    count: 40
    states:
      energy: {initial: "uniform(0, 2*sheep_gives)", derivative: -1}
    events:
      - name: hunt
        rate: 1
        do: |
          move_to(one(near(cells, 1)))
          let prey = one(near(sheep, 0))
          if prey:
            energy += sheep_gives
            remove(prey)
      - {name: starve, when: energy <= 0, do: remove(self)}
      - name: whelp
        rate: 0.1
        do: |
          energy /= 2
          create(wolf, energy = energy)
outputs:
  mean_sheep: {mean: count(sheep)}
  mean_wolves: {mean: count(wolf)}

until: 30
steps: [1, 0.1]
measures: [mean_sheep, mean_wolves]
tolerance: 5%
