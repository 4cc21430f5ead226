# An outbreak on a scale-free network, with waning immunity and weekly doses for the best-connected.
# Time is in days, and the numbers are made up. Try --set parameters.doses=0.
model: agents
parameters: {transmission: 0.08, infectious_days: 5, immune_days: 60, doses: 20}
space:
  graph: {generate: preferential-attachment, nodes: 1000, degree: 6}
agents:
  person:
    states:
      health: {initial: susceptible, values: [susceptible, ill, recovered, vaccinated]}
    events:
      - name: catch
        while: health == susceptible
        rate: transmission*count(p in linked(person), p.health == ill)
        do: health = ill
      - name: recover
        while: health == ill
        after: gamma(4, infectious_days/4)
        do: health = recovered
      - name: wane
        while: health == recovered or health == vaccinated
        rate: 1/immune_days
        do: health = susceptible
events:
  - name: first cases
    at: 0
    do: |
      for i in 1..20:
        let p = one(q in person, q.health == susceptible)
        p.health = ill
  - name: vaccinate
    every: 7
    do: |
      for p in top(doses, q in person, if(q.health == susceptible, count(linked(person, of = q)), -1)):
        if p.health == susceptible:
          p.health = vaccinated
auxiliaries:
  cases: count(p in person, p.health == ill)
outputs:
  peak: {max: cases}
  infections: {count: catch}

until: 120
steps: [1, 0.25]
measures: [peak, infections]
tolerance: 5%
