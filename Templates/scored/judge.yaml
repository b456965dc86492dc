# The manual's page "Problem folders" explains each key and each file.
title: Three Lorries
timeLimit: 1
memoryLimit: 256
checker: special
objective: { better: lower, points: relative, label: heaviest load }
groups:
  - { name: "1", points: 100 }
