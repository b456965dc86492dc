# The manual's page "Problem folders" explains each key and each file.
title: Different Parts
timeLimit: 1
memoryLimit: 256
checker: special
groups:
  - { name: "1", points: 100 }
