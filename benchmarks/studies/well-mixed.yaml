# An endemic disease in a well-mixed population of about n. The rates of infection and of death read counts.
model: agents
parameters: {n: 10000}
agents:
  person:
    count: n
    states:
      ill: {initial: chance(0.3)}
      bouts: {initial: 0}
    events:
      - name: catch
        while: not ill
        rate: 1.5*count(p in person, p.ill)/n
        do: ill = 1
      - name: recover
        while: ill
        rate: 1
        do: |
          ill = 0
          bouts += 1
      - {name: give birth, rate: 0.2, do: "create(person, ill = 0)"}
      - {name: die, rate: 0.18*count(person)/n, do: remove(self)}
      - {name: succumb, when: bouts >= 4, do: remove(self)}

until: 5
