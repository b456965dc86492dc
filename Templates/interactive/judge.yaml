# The manual's page "Problem folders" explains each key and each file.
title: Guess the Number
timeLimit: 1
memoryLimit: 256
checker: tokens
groups:
  - { name: "1", points: 100 }
