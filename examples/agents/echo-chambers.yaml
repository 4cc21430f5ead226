# An adaptive voter model, after Holme and Newman (2006), in which friendships change with the opinions.
# A person who disagrees with a friend either comes round, or drops that friend for someone like-minded.
# Discord is the share of friendships between people who disagree.
model: agents
parameters: {rewiring: 0.5}
space:
  graph: {generate: random, nodes: 200, degree: 4}
agents:
  person:
    states:
      opinion: {initial: "if(chance(0.5), yes, no)", values: [yes, no]}
    auxiliaries:
      quarrels: count(f in linked(person), f.opinion != opinion)
    events:
      - name: come round
        rate: (1 - rewiring)*quarrels
        do: opinion = if(opinion == yes, no, yes)
      - name: fall out
        rate: rewiring*quarrels
        do: |
          let ally = one(p in person, p.opinion == opinion and p != self and weight(p) == 0)
          if ally:
            unlink(one(f in linked(person), f.opinion != opinion))
            link(ally)
auxiliaries:
  discord: sum(p in person, p.quarrels)/sum(p in person, count(linked(person, of = p)))

until: 2
steps: [0.5, 0.02]
measures: [discord]
tolerance: 5%
