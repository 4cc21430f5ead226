# An epidemic with waning immunity on a random graph. Whoever has three ill neighbours takes more care.
model: agents
space:
  graph: {generate: random, nodes: 10000, degree: 6}
agents:
  person:
    states:
      health: {initial: "if(chance(0.2), ill, susceptible)", values: [susceptible, ill, immune]}
      exposure: {initial: 1}
    auxiliaries:
      ill_neighbours: count(p in linked(person), p.health == ill)
    events:
      - name: catch
        while: health == susceptible
        rate: 0.5*exposure*ill_neighbours
        do: health = ill
      - {name: recover, while: health == ill, after: "uniform(0.5, 1.5)", do: health = immune}
      - {name: wane, while: health == immune, rate: 0.5, do: health = susceptible}
      - {name: take care, when: ill_neighbours >= 3, do: exposure *= 0.9}

until: 5
