# Predators, prey and grass in turns: first the sheep act, then the wolves, and then the grass grows.
model: agents
parameters:
  side: 25
  flock: 60
  pack: 40
  regrowth: 20
  sheep_births: 0.2
  wolf_births: 0.1
  grass_gives: 5
  sheep_gives: 13
space: {grid: [side, side]}
cells:
  states:
    grass: {initial: chance(0.5)}
  events:
    - name: regrow
      while: not grass
      after: if(t > 0, regrowth, ceil(uniform(0, regrowth)))
      priority: 3
      do: grass = 1
agents:
  sheep:
    count: flock
    states:
      energy: {initial: "uniform(0, 2*grass_gives)"}
    events:
      - name: graze
        every: 1
        priority: 1
        do: |
          move_to(one(near(cells, 1)))
          energy -= 1
          if here.grass:
            energy += grass_gives
            here.grass = 0
          if energy <= 0:
            remove(self)
          elif chance(sheep_births):
            energy /= 2
            create(sheep, energy = energy)
  wolf:
    count: pack
    states:
      energy: {initial: "uniform(0, 2*sheep_gives)"}
    events:
      - name: hunt
        every: 1
        priority: 2
        do: |
          move_to(one(near(cells, 1)))
          energy -= 1
          let prey = one(near(sheep, 0))
          if prey:
            energy += sheep_gives
            remove(prey)
          if energy <= 0:
            remove(self)
          elif chance(wolf_births):
            energy /= 2
            create(wolf, energy = energy)
outputs:
  mean_sheep: {mean: count(sheep)}
  mean_wolves: {mean: count(wolf)}

until: 100
steps: [2, 1]
measures: [mean_sheep, mean_wolves]
tolerance: 5%
