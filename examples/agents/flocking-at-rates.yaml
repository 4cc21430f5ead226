# Reynolds' boids in continuous time: at random moments, each bird steers by those that it sees, and flies on at speed 1.
# The alignment of the flock is 1 if all fly the same way, and near 0 if they fly in all directions.
model: agents
parameters: {side: 100, birds: 200, sight: 5, cohere: 0.03, match: 0.05, separate: 0.015}
space: {plane: [side, side], wrap: true}
agents:
  bird:
    count: birds
    states:
      heading: {initial: "uniform(0, 2*pi)"}
      vx: {initial: cos(heading)}
      vy: {initial: sin(heading)}
    events:
      - name: steer
        rate: 1
        do: |
          let seen = 0
          let turn_x = 0
          let turn_y = 0
          for b in near(bird, sight):
            let pull = cohere - separate*(distance(b) < 1)
            turn_x += pull*dx(b) + match*b.vx
            turn_y += pull*dy(b) + match*b.vy
            seen += 1
          if seen > 0:
            let ux = vx + turn_x/seen
            let uy = vy + turn_y/seen
            vx = ux/hypot(ux, uy)
            vy = uy/hypot(ux, uy)
auxiliaries:
  alignment: hypot(mean(b in bird, b.vx), mean(b in bird, b.vy))
  company: mean(b in bird, count(near(bird, sight, of = b)))

until: 30
steps: [10, 1]
measures: [company]
tolerance: 5%
