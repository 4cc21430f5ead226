# About n movers in a wrapped plane, who turn at random and count their meetings.
model: agents
parameters: {n: 10000, side: 5*sqrt(n)}
space: {plane: [side, side], wrap: true}
agents:
  mover:
    count: n
    states:
      heading: {initial: "uniform(0, 2*pi)"}
      vx: {initial: cos(heading)}
      vy: {initial: sin(heading)}
      meetings: {initial: 0}
    events:
      - name: turn
        rate: 0.5
        do: |
          heading = uniform(0, 2*pi)
          vx = cos(heading)
          vy = sin(heading)
      - {name: meet, when: "any(near(mover, 1))", do: meetings += 1}
      - {name: give birth, rate: 0.1, do: create(mover)}
      - {name: die, rate: 0.1, do: remove(self)}

until: 5
